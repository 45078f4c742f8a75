import type { AppState } from "../../../core/component/app_state.ts";
import { LIFECYCLE, type MaybeHost } from "../../../core/component/element_lifecycle.ts";
import { SERVER_MARK } from "../current_link.ts";
import { clickedLink, opensHere } from "./clicks.ts";

/** What the router decides about the links that are found. */
interface Judge {
  isCurrent(link: Element): boolean;
  /** A plain click, which would open the link in this window. */
  clicked(link: Element, event: Event): void;
}

/** Whether a browser would take the element for the place that the fragment `id` names. */
function isTarget(element: Element, id: string): boolean {
  return element.id === id || (element.localName === "a" && element.getAttribute("name") === id);
}

/** Watches the links of the page and of its shadow roots: their clicks, `aria-current` and targets. */
export class Links {
  #judge: Judge;
  #signal: AbortSignal;
  #roots = new WeakMap<Element, ShadowRoot>();
  /** A link that brings its own `aria-current` is not among these, and is left alone. */
  #marked = new WeakSet<Element>();
  /** From outside a closed root, an event's path does not show the link. */
  #hiddenLinks = new WeakMap<Event, Element | undefined>();
  #awaited: { id: string; found(target: HTMLElement): void } | undefined;
  /** A row or a signal's binding changes links with no render of their component. */
  #observer = new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records) {
      if (type === "attributes") this.#notice(target as Element);
      for (const node of addedNodes) if (node.nodeType === 1) this.#visit(node as Element);
    }
  });

  constructor(judge: Judge, app: AppState | undefined, signal: AbortSignal) {
    this.#judge = judge;
    this.#signal = signal;
    this.#observe(document);
    signal.addEventListener("abort", () => this.#observer.disconnect());
    // On the window, so that the app's own listeners can cancel the click first.
    addEventListener("click", (event) => {
      const link = this.#hiddenLinks.get(event) ?? clickedLink(event);
      if (link && opensHere(link, event)) judge.clicked(link, event);
    }, { signal });
    // No mutation tells of a new shadow root.
    if (app) app.plugins = [...app.plugins, { mount: (host) => this.#visitView(host) }];
  }

  /** Brings `aria-current` up to date everywhere, and forgets the last address's target. */
  refresh(): void {
    this.#awaited = undefined;
    this.#visit(document.documentElement);
  }

  /** The element that the fragment `id` names, in whichever root. */
  findTarget(id: string): HTMLElement | undefined {
    if (!id) return;
    for (const element of this.#elementsFrom(document.documentElement)) {
      if (isTarget(element, id)) return element as HTMLElement;
    }
  }

  /** Calls `found` once that element enters the page, unless the address changes first. */
  whenTargetComes(id: string, found: (target: HTMLElement) => void): void {
    this.#awaited = { id, found };
  }

  #visit(start: Element): void {
    for (const element of this.#elementsFrom(start)) this.#notice(element);
  }

  #notice(element: Element): void {
    if (element.localName === "a") this.#mark(element);
    const awaited = this.#awaited;
    if (!awaited || !element.isConnected || !isTarget(element, awaited.id)) return;
    this.#awaited = undefined;
    awaited.found(element as HTMLElement);
  }

  #visitView(host: Element): void {
    const { root } = (host as MaybeHost)[LIFECYCLE]!;
    if (root === host || this.#roots.has(host) || this.#signal.aborted) return;
    this.#adopt(host, root as ShadowRoot);
    for (const child of root.children) this.#visit(child);
  }

  /** `start` and all below it. The shadow roots on the way are watched from then on. */
  *#elementsFrom(start: Element): Generator<Element> {
    for (const element of [start, ...start.querySelectorAll("*")]) {
      yield element;
      const root = this.#roots.get(element) ?? this.#discover(element);
      for (const child of root?.children ?? []) yield* this.#elementsFrom(child);
    }
  }

  #discover(host: Element): ShadowRoot | undefined {
    if (host.shadowRoot) return this.#adopt(host, host.shadowRoot);
    const lifecycle = (host as MaybeHost)[LIFECYCLE];
    // A closed root may be older than the plugin. To ask for it before the render would attach it.
    if (lifecycle?.instance && lifecycle.definition.shadow) {
      lifecycle.whenUpdated().then(() => this.#visitView(host));
    }
  }

  #adopt(host: Element, root: ShadowRoot): ShadowRoot {
    this.#roots.set(host, root);
    this.#observe(root);
    if (root.mode === "closed") {
      root.addEventListener("click", (event) => {
        this.#hiddenLinks.set(event, this.#hiddenLinks.get(event) ?? clickedLink(event));
      }, { signal: this.#signal });
    }
    return root;
  }

  #observe(root: Node): void {
    const attributeFilter = ["href", "id"];
    this.#observer.observe(root, { childList: true, subtree: true, attributeFilter });
  }

  #mark(link: Element): void {
    if (link.hasAttribute(SERVER_MARK)) {
      link.removeAttribute(SERVER_MARK);
      this.#marked.add(link);
    }
    if (!link.hasAttribute("href") || !this.#judge.isCurrent(link)) {
      if (this.#marked.delete(link)) link.removeAttribute("aria-current");
    } else if (!link.hasAttribute("aria-current")) {
      this.#marked.add(link);
      link.setAttribute("aria-current", "page");
    }
  }
}
