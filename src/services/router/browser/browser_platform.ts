// The router's side in a browser. It turns clicks on links, Back and Forward into navigations, and
// does for each what a page load would: the history entry, the title, the scroll position, the
// focus and `aria-current`.
//
// The order matters. The history is written only in `commit`, when every guard has agreed, so a
// refused click leaves no trace. Scroll and focus come last, when the new pages have rendered:
// before that the document is too short to scroll and a fragment's target does not exist, which is
// also why the browser's own scroll restoration is turned off. If another navigation has committed
// by then, they are skipped.
import { afterRender, report } from "../../../core/reactivity/scheduler.ts";
import { hold } from "../../../core/reactivity/settled.ts";
import { originalTitle, titles } from "../../../features/head/replaced.ts";
import { currentLinkTest } from "../addresses.ts";
import type { AppRouter } from "../app_router.ts";
import { fragmentOf, partsOf, withoutFragment } from "../escape.ts";
import { countKeptPages, type Destination } from "../destination.ts";
import type { Navigation, RouterPlatform } from "../platform.ts";
import { HistoryTracker } from "./history.ts";
import type { KeptPlace, PlaceFeatures } from "./kept_place.ts";
import { LinkWatcher, navigationBy } from "./links.ts";
import {
  focusOutlet,
  moveFocus,
  removePages,
  warnIfUnmatched,
  whenPagesRendered,
} from "./pages.ts";
import type { ReloadGuard } from "./reloads.ts";
import { ScrollMemory, scrollToTop } from "./scroll_memory.ts";

export class BrowserPlatform implements RouterPlatform {
  readonly wait = hold;
  #router: AppRouter;
  #abortController = new AbortController();
  #history = new HistoryTracker();
  #scroll = new ScrollMemory(this.#abortController.signal);
  #reloads: ReloadGuard | undefined;
  #links: LinkWatcher;
  #place: KeptPlace | undefined;
  #originalTitle = originalTitle();
  #shown: Destination | undefined;
  #isCurrent: ReturnType<typeof currentLinkTest>;
  /** The fragment that the browser is about to jump to by itself. */
  #pendingHash: string | undefined;

  constructor(router: AppRouter) {
    const { signal } = this.#abortController;
    this.#router = router;
    this.#reloads = router.features.ReloadGuard && new router.features.ReloadGuard();
    const opened = router.addresses.read(this.url);
    this.#isCurrent = opened ? currentLinkTest(opened) : () => false;
    this.#links = new LinkWatcher(router, signal, {
      addressOf: (link) => this.#addressOf(link),
      isCurrent: (href, address) => this.#isCurrent(href, address),
      clicked: (link, event) => this.#onLinkClick(link, event),
    });
    const { KeptPlace }: PlaceFeatures = router.features;
    this.#place = KeptPlace && new KeptPlace(router, this.#links);
    if (router.app) router.app.plugins = [...router.app.plugins, this.#links.plugin];
    addEventListener("popstate", () => this.#onPopState(), { signal });
    addEventListener("pagehide", () => {
      this.#saveScroll();
      this.#scroll.persist();
      // Let the browser restore the scroll on return, which it can do before any script has loaded.
      // It saves the present position with its own entry, so that must be the one that is shown.
      if (!this.#history.isOutOfSync) history.scrollRestoration = "auto";
    }, { signal });
  }

  get url(): URL {
    return new URL(location.href);
  }

  get state(): unknown {
    return this.#history.actual.state;
  }

  beforeNavigation(navigation: Navigation): Promise<void> | undefined {
    return navigation.isFromHistory ? undefined : this.#history.undo();
  }

  commit(navigation: Navigation, to: Destination, from: Destination | undefined): Promise<void> {
    const { url, path } = to.location;
    if (!navigation.isFromHistory) {
      this.#saveScroll();
      this.#write(url, navigation);
    } else if (navigation.address && url !== navigation.address) this.#write(url, navigation);
    this.#history.accept();
    this.#scroll.stop();
    this.#reloads?.release(path);

    warnIfUnmatched(to);
    this.#place?.noteOpener(navigation);
    this.#shown = to;
    this.#isCurrent = currentLinkTest(url);
    const { shell } = this.#router;
    if (!shell) this.#links.refresh();
    const rendered = new Promise<void>((resolve) => afterRender(resolve));
    // The navigation must not wait for this, since a page's `beforeMount` may be waiting for it.
    const finished = rendered.then(async () => {
      if (shell) await shell.whenUpdated();
      await whenPagesRendered(this.#router);
      if (this.#shown !== to) return;
      // Only now, since hydration would take a new `aria-current` on a bound link for a mismatch.
      if (shell) this.#links.refresh();
      this.#scrollAndFocus(navigation, to, from);
    });
    this.#router.placed = hold(finished.catch(report));
    return rendered;
  }

  unmountPages(from: Destination, to: Destination): void {
    removePages(this.#router, from, to, document);
  }

  abort(): void {
    const undoing = this.#history.undo();
    if (undoing) hold(undoing);
  }

  reload(navigation: Navigation, address: string): boolean {
    // With no route shown, the document has only just loaded. Offline, a reload would lose the app.
    if (!this.#shown || navigator.onLine === false) return false;
    if (!this.#reloads?.claim(partsOf(address)[0])) return false;
    // Unlike `location.assign`, this keeps the state, works in hash mode, and skips a stale cache.
    this.#write(address, navigation);
    location.reload();
    return true;
  }

  setTitle(title = this.#originalTitle): void {
    titles.route = title;
    if (titles.original === undefined) document.title = title;
  }

  dispose(): void {
    this.#shown = titles.route = undefined;
    this.#history.endUndo();
    this.#abortController.abort();
  }

  #write(address: string, { state, replace, isFromHistory }: Navigation): void {
    const { addresses } = this.#router;
    // A `<base>` element must not take a fragment to another document.
    const { href } = new URL(addresses.href(address), location.href);
    const isHere = address === addresses.read(this.url);
    this.#history.write(href, state, replace || isFromHistory || isHere);
  }

  #saveScroll(): void {
    if (this.#shown) this.#scroll.save(this.#history.shown.key);
  }

  #onPopState(): void {
    const hasJumped = this.#pendingHash === location.hash;
    this.#pendingHash = undefined;
    if (!this.#history.onPopState()) return;
    if (!hasJumped) this.#saveScroll();
    const isBack = !this.#history.isOutOfSync &&
      this.#router.addresses.read(this.url) === this.#shown?.location.url;
    if (isBack) this.#router.cancel();
    else this.#router.followUrl();
  }

  /** A bare `#fragment` is an anchor in this page, whatever a `<base>` element says. */
  #urlOf(link: Element): URL | undefined {
    const href = link.getAttribute("href")!.trim();
    const base = href[0] === "#" ? location.href : link.baseURI;
    if (URL.canParse(href, base)) return new URL(href, base);
  }

  #addressOf(link: Element): string | undefined {
    const url = this.#urlOf(link);
    return url && this.#router.addresses.read(url, this.url, this.#shown?.location.url);
  }

  #onLinkClick(link: Element, event: Event): void {
    const { addresses, resolver } = this.#router;
    const address = this.#addressOf(link);
    if (!address) return;
    const navigation = navigationBy(link, address);
    if (!addresses.usesHash) {
      const url = this.#urlOf(link)!;
      const isWithinPage = url.href.startsWith(`${withoutFragment(location.href)}#`);
      const isJump = isWithinPage && !navigation.replace && navigation.scroll !== false;
      if (isJump) return this.#jumpTo(url, link, event);
      // No route matches, so leave the click to the browser. The server may have a file there.
      if (!isWithinPage && !resolver.match(address)) return;
    }
    event.preventDefault();
    this.#router.go(navigation);
  }

  /** The browser has to make the jump, since only that sets `:target` and fires `hashchange`. */
  #jumpTo(url: URL, link: Element, event: Event): void {
    // Firefox has scrolled already by the time that it fires `popstate`.
    this.#pendingHash = url.hash;
    this.#saveScroll();
    // For the same fragment no navigation follows, and the browser cannot find it in a shadow root.
    const target = url.href === location.href && this.#links.findTarget(fragmentOf(url.hash));
    if (target) scrollToTarget(target, true);
    if (new URL(link.getAttribute("href")!, link.baseURI).href === url.href) return;
    event.preventDefault();
    location.assign(url);
  }

  /** Puts the scroll position and the focus where a page load would. */
  #scrollAndFocus(navigation: Navigation, to: Destination, from: Destination | undefined): void {
    const { key } = this.#history.shown;
    if (!from && navigation.isFromHistory && this.#scroll.shouldKeepPosition(key)) return;
    if (from && this.#place?.keep(navigation, from, to)) return;
    // A `replace` with the same components, as a search box makes on each key, does not scroll.
    const isReplaced = navigation.replace &&
      to.tags.every((tag, depth) => tag === from?.tags[depth]);
    const keepsScroll = !(navigation.scroll ?? !isReplaced);
    if (keepsScroll && countKeptPages(from, to) === to.keys.length) return;

    const { url } = to.location;
    const id = keepsScroll ? "" : fragmentOf(url);
    const target = this.#links.findTarget(id);
    const isWithinPage = !!from && !!(id || navigation.isFromHistory) &&
      withoutFragment(url) === withoutFragment(from.location.url);
    if (keepsScroll || (navigation.isFromHistory && this.#scroll.restore(key))) {
      if (target && from) moveFocus(target);
    } else if (target) scrollToTarget(target, !!from);
    else if (!isWithinPage) {
      if (from) scrollToTop();
      if (id) this.#awaitTarget(id, !!from);
    } else if (/^(top)?$/i.test(id)) scrollToTop();

    if (from && !target && !isWithinPage) focusOutlet(this.#router, from, to);
  }

  /** The target may appear once the page's data has loaded. Scroll then, unless the user has. */
  #awaitTarget(id: string, takesFocus: boolean): void {
    const isUndisturbed = this.#scroll.watch();
    this.#links.whenTargetComes(id, (target) => {
      if (isUndisturbed()) scrollToTarget(target, takesFocus);
    });
  }
}

function scrollToTarget(target: HTMLElement, takesFocus: boolean): void {
  target.scrollIntoView();
  if (takesFocus) moveFocus(target);
}
