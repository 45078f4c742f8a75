import type { Plugin } from "../../../core/component/hooks.ts";
import { LIFECYCLE, type MaybeHost } from "../../../core/component/host.ts";
import { parentOrHost } from "../../../core/component/placement.ts";
import { rootOf } from "../../../core/component/roots.ts";
import { CURRENT_FROM_SERVER, WIDGET } from "../addresses.ts";
import type { AppRouter } from "../app_router.ts";
import type { Navigation } from "../platform.ts";

const LINK = "a[href],area[href]";
/** Controls that handle a click themselves, so that a link around them is not followed. */
const CONTROL = "input:is([type=checkbox],[type=radio],[type=file],[type=color]),details>summary";

function consumesClick(node: Element): boolean {
  const { localName, control, form, type } = node as HTMLLabelElement & HTMLButtonElement;
  return node.matches(CONTROL) || (localName === "label" && !!control) ||
    (!!form && /^(submit|reset|image)$/.test(type));
}

/** The link that a click there would follow, if the present listener can see it in the event's path. */
export function linkOf(event: Event): Element | undefined {
  const path = (event.composedPath() as Element[]).filter((node) => node.nodeType === 1);
  const at = path.findIndex((node) => node.matches(LINK));
  if (at < 0 || path.slice(0, at).some(consumesClick)) return;
  // A link in editable content is not followed. In SVG, only the HTML around it can tell.
  const around = path.slice(at).find((node) => "isContentEditable" in node) as HTMLElement;
  if (!around?.isContentEditable) return path[at];
}

/** Whether a browser would answer a plain click by opening the link in this window. */
export function opensHere(link: Element): boolean {
  const target = link.getAttribute("target") ??
    document.querySelector("base[target]")?.getAttribute("target");
  return !link.matches("[download],[rel~=external]") && /^(_self)?$/i.test(target ?? "");
}

function isPlainClick(event: Event): boolean {
  return event instanceof MouseEvent &&
    !(event.defaultPrevented || event.button || event.ctrlKey || event.metaKey ||
      event.shiftKey || event.altKey);
}

/** The navigation that a click on `link` asks for. */
export function navigationBy(link: Element, address: string): Navigation {
  return {
    address,
    replace: link.hasAttribute("data-replace"),
    scroll: link.hasAttribute("data-keep-scroll") ? false : undefined,
    link: link as HTMLElement,
  };
}

/** What the router decides about the links that are found. */
export interface LinkHandler {
  addressOf(link: Element): string | undefined;
  isCurrent(href: string, address: string | undefined): boolean;
  /** A plain click, which would open the link in this window. */
  clicked(link: Element, event: Event): void;
}

/** Whether a browser would take the element for the place that the fragment `id` names. */
function isTarget(element: Element, id: string): boolean {
  return element.id === id || (element.localName === "a" && element.getAttribute("name") === id);
}

/** Watches the links of the page, or of a widget, in all roots: their clicks, `aria-current` and targets. */
export class LinkWatcher {
  /** For the app. A MutationObserver does not report new shadow roots, so this does. */
  readonly plugin: Plugin = { mount: (host) => this.#visitShadowRoot(host) };
  #router: AppRouter;
  readonly handler: LinkHandler;
  /** `<html>`, or a widget's outermost outlet. */
  readonly top: Element;
  #signal: AbortSignal;
  readonly roots: WeakMap<Element, ShadowRoot> = new WeakMap();
  /** The links whose `aria-current` is the router's. One that the app has set is left alone. */
  #marked = new WeakSet<Element>();
  /** The window cannot see into a closed root, so a listener in the root notes the link here. */
  #linksInClosedRoots = new WeakMap<Event, Element | undefined>();
  #awaited: { id: string; found(target: HTMLElement): void } | undefined;
  /** A plugin's hooks are not enough: `each` and signal bindings change links without a render. */
  #observer = new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records) {
      if (type === "attributes") this.#check(target as Element);
      for (const node of addedNodes) if (node.nodeType === 1) this.#visit(node as Element);
    }
  });

  constructor(
    router: AppRouter,
    signal: AbortSignal,
    handler: LinkHandler,
    widget?: Element,
  ) {
    this.#router = router;
    this.top = widget ?? document.documentElement;
    this.handler = handler;
    this.#signal = signal;
    this.#observe(this.top);
    // On the window, so that the app's own listeners can cancel the click first. A widget has to take
    // its clicks before the page's router does.
    (widget ?? globalThis as EventTarget).addEventListener("click", (event) => {
      const link = this.#linksInClosedRoots.get(event) ?? linkOf(event);
      if (link && isPlainClick(event) && opensHere(link)) handler.clicked(link, event);
    }, { signal });
    signal.addEventListener("abort", () => this.#observer.disconnect());
  }

  /** Brings `aria-current` up to date everywhere, and forgets the last address's target. */
  refresh(): void {
    this.#awaited = undefined;
    this.#visit(this.top);
  }

  /** The element that the fragment `id` names, in whichever root. */
  findTarget(id: string): HTMLElement | undefined {
    if (id) return this.find((element) => isTarget(element, id));
  }

  find(test: (element: Element) => boolean): HTMLElement | undefined {
    for (const element of this.#elementsFrom(this.top)) {
      if (test(element)) return element as HTMLElement;
    }
  }

  /** Whether it is in the part of the page that is watched, and in no widget inside that. */
  #owns(node: Node | null): boolean {
    while (node && node !== this.top && !(node as Element).hasAttribute?.(WIDGET)) {
      node = parentOrHost(node);
    }
    return node === this.top;
  }

  /** Calls `found` once that element enters the page, unless the address changes first. */
  whenTargetComes(id: string, found: (target: HTMLElement) => void): void {
    this.#awaited = { id, found };
  }

  #visit(start: Element): void {
    for (const element of this.#elementsFrom(start)) this.#check(element);
  }

  #check(element: Element): void {
    if (element.localName === "a") this.#mark(element);
    const awaited = this.#awaited;
    if (!awaited || !element.isConnected || !isTarget(element, awaited.id)) return;
    this.#awaited = undefined;
    awaited.found(element as HTMLElement);
  }

  #visitShadowRoot(host: Element): void {
    const root = rootOf((host as MaybeHost)[LIFECYCLE]!);
    if (root === host || this.roots.has(host) || this.#signal.aborted || !this.#owns(host)) return;
    this.#watchRoot(host, root as ShadowRoot);
    for (const child of root.children) this.#visit(child);
  }

  /** `start` and all below it. The shadow roots on the way are watched from then on. */
  *#elementsFrom(start: Element): Generator<Element> {
    for (const element of [start, ...start.querySelectorAll("*")]) {
      yield element;
      const root = this.roots.get(element) ?? this.#discover(element);
      for (const child of root?.children ?? []) yield* this.#elementsFrom(child);
    }
  }

  #discover(host: Element): ShadowRoot | undefined {
    if (host.shadowRoot) return this.#watchRoot(host, host.shadowRoot);
    const lifecycle = (host as MaybeHost)[LIFECYCLE];
    // This closed root may predate the plugin. Wait for its render: reading `root` would attach it.
    if (lifecycle?.instance && lifecycle.definition.shadow) {
      lifecycle.whenUpdated().then(() => this.#visitShadowRoot(host));
    }
  }

  #watchRoot(host: Element, root: ShadowRoot): ShadowRoot {
    this.roots.set(host, root);
    this.#observe(root);
    if (root.mode === "closed") {
      root.addEventListener("click", (event) => {
        this.#linksInClosedRoots.set(
          event,
          this.#linksInClosedRoots.get(event) ?? linkOf(event),
        );
      }, { signal: this.#signal });
    }
    return root;
  }

  #observe(root: Node): void {
    const attributeFilter = ["href", "id"];
    this.#observer.observe(root, { childList: true, subtree: true, attributeFilter });
    this.#router.features.watchRoot?.(root, this.#router, this.handler.addressOf, this.#signal);
  }

  #mark(link: Element): void {
    if (link.hasAttribute(CURRENT_FROM_SERVER)) {
      link.removeAttribute(CURRENT_FROM_SERVER);
      this.#marked.add(link);
    }
    const { isCurrent, addressOf } = this.handler;
    const href = link.getAttribute("href");
    if (href === null || !isCurrent(href, addressOf(link)) || !this.#owns(link)) {
      if (this.#marked.delete(link)) link.removeAttribute("aria-current");
    } else if (!link.hasAttribute("aria-current")) {
      this.#marked.add(link);
      link.setAttribute("aria-current", "page");
    }
  }
}

/** What has the focus, in whichever root, if it is in the part of the page that is watched. */
export function focusedIn({ top, roots }: LinkWatcher): HTMLElement | undefined {
  let element = (top.getRootNode() as Document).activeElement;
  if (element === document.body || !top.contains(element)) return;
  for (let inner; (inner = roots.get(element!)?.activeElement);) element = inner;
  return element as HTMLElement;
}
