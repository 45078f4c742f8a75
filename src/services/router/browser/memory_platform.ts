// The router's side in a widget, which is a guest in someone else's page. The address is only a
// variable here. The widget is its outermost outlet: the router sees the links in that, and puts no
// listener on the window, so a widget that leaves the page needs no cleaning up.
//
// A server uses this too, since a widget has no say in the response.
import type { Lifecycle } from "../../../core/component/lifecycle.ts";
import { inject } from "../../../core/injection/injector.ts";
import { afterRender, report } from "../../../core/reactivity/scheduler.ts";
import { hold } from "../../../core/reactivity/settled.ts";
import { SERVER_REQUEST } from "../../../features/app/server_request.ts";
import { currentLinkTest, DUMMY_ORIGIN, WIDGET } from "../addresses.ts";
import type { AppRouter } from "../app_router.ts";
import { countKeptPages, type Destination } from "../destination.ts";
import { fragmentOf, withoutFragment } from "../escape.ts";
import type { Navigation, RouterPlatform } from "../platform.ts";
import { KeptPlace } from "./kept_place.ts";
import { focusedIn, LinkWatcher, navigationBy } from "./links.ts";
import {
  focusOutlet,
  moveFocus,
  removePages,
  warnIfUnmatched,
  whenPagesRendered,
} from "./pages.ts";

interface Watched {
  links: LinkWatcher;
  place: KeptPlace;
}

export class MemoryPlatform implements RouterPlatform {
  url = new URL(DUMMY_ORIGIN);
  #request = inject(SERVER_REQUEST);
  #router: AppRouter;
  #isCurrent = currentLinkTest("/");
  /** The outermost outlets that are in the page. There is usually one. */
  #watchers = new Map<HTMLElement, Watched>();

  constructor(router: AppRouter) {
    this.#router = router;
    // No title is shown, and following one would keep a widget that has left the page alive.
    router.features.trackedTitle = () => undefined;
    router.watchOutlet = (outlet) => outlet.register(() => this.#watch(outlet));
  }

  wait(work: Promise<unknown>): void {
    if (this.#request) this.#request.wait(work);
    else hold(work);
  }

  commit(navigation: Navigation, to: Destination, from?: Destination): Promise<void> | void {
    const router = this.#router;
    this.url = new URL(DUMMY_ORIGIN + to.location.url);
    this.#isCurrent = currentLinkTest(to.location.url);
    if (this.#request) return;
    warnIfUnmatched(to);
    const watchers = [...this.#watchers.values()];
    for (const { links } of watchers) links.refresh();
    // Only a click in the widget, or the focus being there, lets a navigation move the focus.
    const active = watchers.find(({ links }) => focusedIn(links)) ??
      (navigation.link && watchers[0]);
    active?.place.noteOpener(navigation);
    const rendered = new Promise<void>((resolve) => afterRender(resolve));
    const finished = rendered.then(async () => {
      await whenPagesRendered(router);
      if (router.shown.peek() !== to) return;
      this.#checkOutletTag(to);
      if (!active || !from) return;
      const hasUserLeft = !focusedIn(active.links) && document.activeElement !== document.body;
      if (!hasUserLeft) this.#moveFocus(navigation, from, to, active);
    });
    router.placed = hold(finished.catch(report));
    return rendered;
  }

  unmountPages(from: Destination, to: Destination): void {
    const [outlet] = this.#watchers.keys();
    if (!this.#request) removePages(this.#router, from, to, outlet);
  }

  abort(): void {}

  setTitle(): void {}

  /** With the option `outlet`, an `<mt-outlet>` is not this router's, and its route would never show. */
  #checkOutletTag({ tags }: Destination): void {
    const { outlets, options: { outlet: tag } } = this.#router;
    const depths = [...outlets.values()];
    for (const [{ element }, depth] of outlets) {
      if (!tag || !tags[depth + 1] || depths.includes(depth + 1)) continue;
      const page = element.firstElementChild;
      if (!(page?.shadowRoot ?? page)?.querySelector("mt-outlet")) continue;
      const problem = `<${tags[depth]}> has no outlet of this router for its child route`;
      this.#router.report(new Error(`${problem}; write <${tag}> in place of <mt-outlet>`));
    }
  }

  #watch(outlet: Lifecycle): () => void {
    const { element, app } = outlet;
    const isOutermost = !this.#router.outlets.get(outlet);
    if (isOutermost) element.setAttribute(WIDGET, "");
    if (!isOutermost || this.#request) return () => {};
    const controller = new AbortController();
    const links = new LinkWatcher(this.#router, controller.signal, {
      addressOf: (link) => this.#addressOf(link),
      isCurrent: (href, address) => this.#isCurrent(href, address),
      clicked: (link, event) => this.#onLinkClick(link, event),
    }, element);
    app.plugins = [...app.plugins, links.plugin];
    this.#watchers.set(element, { links, place: new KeptPlace(this.#router, links) });
    if (outlet.hasUpdated) links.refresh();
    return () => {
      controller.abort();
      app.plugins = app.plugins.filter((plugin) => plugin !== links.plugin);
      this.#watchers.delete(element);
    };
  }

  /** A link with a host is never the widget's, even if that is the page's own host. */
  #addressOf(link: Element): string | undefined {
    const href = link.getAttribute("href")!;
    if (!URL.canParse(href, this.url.href)) return;
    return this.#router.addresses.read(new URL(href, this.url), this.url);
  }

  #onLinkClick(link: Element, event: Event): void {
    const address = this.#addressOf(link);
    // No route matches, so the link is to one of the host's pages.
    if (!address || !this.#router.resolver.match(address)) return;
    event.preventDefault();
    this.#router.go(navigationBy(link, address));
  }

  #moveFocus(
    navigation: Navigation,
    from: Destination,
    to: Destination,
    { links, place }: Watched,
  ): void {
    if (place.keep(navigation, from, to)) return;
    const { url } = to.location;
    const target = links.findTarget(fragmentOf(url));
    if (target) {
      // The widget's own scrolling boxes move, and the window goes back before anything is painted.
      const [left, top] = [scrollX, scrollY];
      target.scrollIntoView({ block: "nearest", behavior: "instant" });
      scrollTo({ left, top, behavior: "instant" });
      return moveFocus(target);
    }
    const isSamePage = countKeptPages(from, to) === to.keys.length &&
      (navigation.replace || navigation.scroll === false ||
        withoutFragment(url) === withoutFragment(from.location.url));
    if (!isSamePage || !focusedIn(links)) focusOutlet(this.#router, from, to);
  }
}
