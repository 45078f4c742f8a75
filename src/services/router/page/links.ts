import type { AppState } from "../../../core/component/app_state.ts";
import { LIFECYCLE, type MaybeHost } from "../../../core/component/element_lifecycle.ts";

const LINK = "a[href],area[href]";

/** What the router decides about the links that are found. */
interface Judge {
  isCurrent(link: Element): boolean;
  /** A plain click, which would open the link in this window. */
  clicked(link: Element, event: Event): void;
}

function linkIn(event: Event): Element | undefined {
  return (event.composedPath() as Element[]).find((node) => node.matches?.(LINK));
}

function opensHere(link: Element, event: MouseEvent): boolean {
  const target = link.getAttribute("target") ??
    document.querySelector("base[target]")?.getAttribute("target");
  return !(event.defaultPrevented || event.button || event.ctrlKey || event.metaKey ||
    event.shiftKey || event.altKey || link.matches("[download],[rel~=external]")) &&
    /^(_self)?$/i.test(target ?? "");
}

/** Watches the links of the page and of its shadow roots: their clicks, and their `aria-current`. */
export class Links {
  #judge: Judge;
  #signal: AbortSignal;
  #roots = new WeakMap<Element, ShadowRoot>();
  /** A link that brings its own `aria-current` is not among these, and is left alone. */
  #marked = new WeakSet<Element>();
  /** From outside a closed root, an event's path does not show the link. */
  #hiddenLinks = new WeakMap<Event, Element | undefined>();
  /** A row or a signal's binding changes links with no render of their component. */
  #observer = new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records) {
      if (type === "attributes") this.#mark(target as Element);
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
      const link = this.#hiddenLinks.get(event) ?? linkIn(event);
      if (link && opensHere(link, event)) judge.clicked(link, event);
    }, { signal });
    // No mutation tells of a new shadow root.
    if (app) app.plugins = [...app.plugins, { mount: (host) => this.#visitView(host) }];
  }

  /** Brings `aria-current` up to date everywhere. */
  refresh(): void {
    this.#visit(document.documentElement);
  }

  /** The element with this id, in whichever root. */
  findById(id: string): Element | undefined {
    for (const element of this.#elementsFrom(document.documentElement)) {
      if (element.id === id) return element;
    }
  }

  #visit(start: Element): void {
    for (const element of this.#elementsFrom(start)) this.#mark(element);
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
        this.#hiddenLinks.set(event, this.#hiddenLinks.get(event) ?? linkIn(event));
      }, { signal: this.#signal });
    }
    return root;
  }

  #observe(root: Node): void {
    this.#observer.observe(root, { childList: true, subtree: true, attributeFilter: ["href"] });
  }

  #mark(link: Element): void {
    if (link.localName !== "a") return;
    if (!link.hasAttribute("href") || !this.#judge.isCurrent(link)) {
      if (this.#marked.delete(link)) link.removeAttribute("aria-current");
    } else if (!link.hasAttribute("aria-current")) {
      this.#marked.add(link);
      link.setAttribute("aria-current", "page");
    }
  }
}
