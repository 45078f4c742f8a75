import type { Signal } from "@preact/signals-core";
import type { AppState } from "../../../core/component/app_state.ts";
import type { ComponentRef } from "../../../core/component/component_ref.ts";
import { unmountRemoved } from "../../../core/component/element_lifecycle.ts";
import type { Lifecycle } from "../../../core/component/lifecycle.ts";
import { afterRender, report } from "../../../core/reactivity/scheduler.ts";
import { hold } from "../../../core/reactivity/settled.ts";
import { ownTitle, titles } from "../../../features/head/title.ts";
import type { Addresses } from "../addresses.ts";
import { leadsTo } from "../current_link.ts";
import { decode, partsOf } from "../escape.ts";
import type { Destination } from "../destination.ts";
import type { Resolver } from "../resolver.ts";
import type { Stage, Trip } from "../stage.ts";
import { Entries } from "./entries.ts";
import { focusOutlet, moveFocus } from "./focus.ts";
import { Links } from "./links.ts";
import { Reloads } from "./reloads.ts";
import { ScrollMemory, scrollToTop } from "./scroll_memory.ts";

/** What the page needs of the router. */
interface Driver {
  readonly app: AppState | undefined;
  readonly addresses: Addresses;
  readonly resolver: Resolver;
  readonly outlets: Map<Lifecycle, number>;
  readonly shown: Signal<Destination | undefined>;
  readonly shell: Lifecycle | undefined;
  go(trip: Trip): unknown;
  follow(): void;
  cancel(): void;
}

function withoutFragment(url: string): string {
  return url.split("#")[0];
}

function fragmentOf(address: string): string {
  return decode(partsOf(address)[2].slice(1));
}

/** Plays navigations out in a browser: history, links, title, scroll and focus. */
export class PageStage implements Stage {
  #router: Driver;
  #life = new AbortController();
  #entries = new Entries();
  #scroll = new ScrollMemory(this.#life.signal);
  #reloads = new Reloads();
  #links: Links;
  #ownTitle = ownTitle();
  #shown: Destination | undefined;
  #isCurrent: ReturnType<typeof leadsTo>;
  /** The fragment that the browser is about to jump to by itself. */
  #jump: string | undefined;

  constructor(router: Driver) {
    const { signal } = this.#life;
    this.#router = router;
    const opened = router.addresses.read(this.url);
    this.#isCurrent = opened ? leadsTo(opened) : () => false;
    this.#links = new Links(
      {
        isCurrent: (link) => this.#isCurrent(link.getAttribute("href")!, this.#addressOf(link)),
        clicked: (link, event) => this.#clicked(link, event),
      },
      router.app,
      signal,
    );
    addEventListener("popstate", () => this.#traversed(), { signal });
    addEventListener("pagehide", () => {
      this.#saveScroll();
      this.#scroll.persist();
      // The browser can restore a server's page before any script comes. It notes where the page
      // that is shown stands, so that has to be the entry's own.
      if (!this.#entries.isAway) history.scrollRestoration = "auto";
    }, { signal });
  }

  get url(): URL {
    return new URL(location.href);
  }

  get state(): unknown {
    return this.#entries.actual.state;
  }

  wait(work: Promise<unknown>): void {
    hold(work);
  }

  begin(trip: Trip): Promise<void> | undefined {
    return trip.isFollowing ? undefined : this.#entries.undo();
  }

  enter(trip: Trip, to: Destination, from: Destination | undefined): Promise<void> {
    const { url, path } = to.location;
    if (!trip.isFollowing) {
      this.#saveScroll();
      this.#write(url, trip);
    } else if (trip.address && url !== trip.address) this.#write(url, trip);
    this.#entries.accept();
    this.#scroll.stop();
    this.#reloads.release(path);

    if (!to.routes.length) console.warn(`Router: no route matches ${url}; add one for "*"`);
    this.#shown = to;
    this.#isCurrent = leadsTo(url);
    const { shell } = this.#router;
    if (!shell) this.#links.refresh();
    const rendered = new Promise<void>((resolve) => afterRender(resolve));
    // The navigation does not wait for this, since a page's `beforeMount` may be waiting for it.
    const arrived = rendered.then(async () => {
      if (shell) await shell.whenUpdated();
      await this.#whenPagesRendered();
      if (this.#shown !== to) return;
      // Only now, since hydration would take a new `aria-current` on a bound link for a mismatch.
      if (shell) this.#links.refresh();
      this.#arrive(trip, to, from);
    });
    hold(arrived.catch(report));
    return rendered;
  }

  leave(from: Destination, to: Destination): void {
    const depth = from.keys.findIndex((key, depth) => key !== to.keys[depth]);
    if (depth < 0) return;
    document.dispatchEvent(new Event("mt-page-leave"));
    // A render would remove these pages too, but they would unmount only after their effects and
    // resources had run for the next address.
    const { shown, outlets } = this.#router;
    shown.value = { ...from, tags: from.tags.slice(0, depth) };
    for (const [outlet, at] of [...outlets]) if (at === depth) outlet.update();
    unmountRemoved();
  }

  stay(): void {
    const returning = this.#entries.undo();
    if (returning) hold(returning);
  }

  reload(trip: Trip, address: string): boolean {
    // With nothing shown the page has only just loaded. Offline, a load would lose the app too.
    if (!this.#shown || navigator.onLine === false) return false;
    if (!this.#reloads.claim(partsOf(address)[0])) return false;
    // Unlike `assign`, this keeps the state, works for a hash, and takes no stale page from the cache.
    this.#write(address, trip);
    location.reload();
    return true;
  }

  setTitle(title = this.#ownTitle): void {
    titles.route = title;
    if (titles.covered === undefined) document.title = title;
  }

  dispose(): void {
    this.#shown = titles.route = undefined;
    this.#entries.endReturn();
    this.#life.abort();
  }

  #write(address: string, { state, replace, isFollowing }: Trip): void {
    const { addresses } = this.#router;
    // A `<base>` element must not take a fragment to another document.
    const { href } = new URL(addresses.href(address), location.href);
    const isHere = address === addresses.read(this.url);
    this.#entries.write(href, state, replace || isFollowing || isHere);
  }

  #saveScroll(): void {
    if (this.#shown) this.#scroll.save(this.#entries.shown.key);
  }

  #traversed(): void {
    const entries = this.#entries;
    const hasJumped = this.#jump === location.hash;
    this.#jump = undefined;
    if (!entries.moved()) return;
    if (!hasJumped) this.#saveScroll();
    const isBack = !entries.isAway &&
      this.#router.addresses.read(this.url) === this.#shown?.location.url;
    if (isBack) this.#router.cancel();
    else this.#router.follow();
  }

  /** A bare fragment is a place in this page, whatever a `<base>` element says. */
  #urlOf(link: Element): URL | undefined {
    const href = link.getAttribute("href")!.trim();
    const base = href[0] === "#" ? location.href : link.baseURI;
    if (URL.canParse(href, base)) return new URL(href, base);
  }

  #addressOf(link: Element): string | undefined {
    const url = this.#urlOf(link);
    return url && this.#router.addresses.read(url, this.url, this.#shown?.location.url);
  }

  #clicked(link: Element, event: Event): void {
    const { addresses, resolver } = this.#router;
    const address = this.#addressOf(link);
    if (!address) return;
    const replace = link.hasAttribute("data-replace");
    if (!addresses.usesHash) {
      const url = this.#urlOf(link)!;
      const isWithinPage = url.href.startsWith(`${withoutFragment(location.href)}#`);
      if (isWithinPage && !replace) return this.#jumpTo(url, link, event);
      // The server may have a file there.
      if (!isWithinPage && !resolver.match(address)) return;
    }
    event.preventDefault();
    this.#router.go({ address, replace });
  }

  /** Only the browser's own jump makes an element the `:target`, and fires `hashchange`. */
  #jumpTo(url: URL, link: Element, event: Event): void {
    // Firefox has scrolled already by the time that it fires `popstate`.
    this.#jump = url.hash;
    this.#saveScroll();
    // No navigation follows for the same fragment, and the browser does not look in shadow roots.
    const target = url.href === location.href && this.#links.findTarget(fragmentOf(url.hash));
    if (target) reveal(target, true);
    if (new URL(link.getAttribute("href")!, link.baseURI).href === url.href) return;
    event.preventDefault();
    location.assign(url);
  }

  async #whenPagesRendered(): Promise<void> {
    // A page that renders adds its own outlet to the map, and so to this loop.
    for (const outlet of this.#router.outlets.keys()) {
      await outlet.whenUpdated();
      await (outlet.element.firstElementChild as ComponentRef | null)?.updateComplete;
    }
  }

  /** Puts the scroll position and the focus where a page load would. */
  #arrive(trip: Trip, to: Destination, from: Destination | undefined): void {
    const { key } = this.#entries.shown;
    if (!from && trip.isFollowing && this.#scroll.isPlacedAlready(key)) return;
    const changed = to.keys.findIndex((key, depth) => key !== from?.keys[depth]);
    // The page has only corrected its own address, as a search box does with each key.
    const staysPut = trip.replace && to.tags.every((tag, depth) => tag === from?.tags[depth]);
    if (staysPut && changed < 0) return;

    const { url } = to.location;
    const id = staysPut ? "" : fragmentOf(url);
    const target = this.#links.findTarget(id);
    const isWithinPage = !!from && !!(id || trip.isFollowing) &&
      withoutFragment(url) === withoutFragment(from.location.url);
    if (staysPut || (trip.isFollowing && this.#scroll.restore(key))) {
      if (target && from) moveFocus(target);
    } else if (target) reveal(target, !!from);
    else if (!isWithinPage) {
      if (from) scrollToTop();
      if (id) this.#awaitTarget(id, !!from);
    } else if (/^(top)?$/i.test(id)) scrollToTop();

    if (!from || target || isWithinPage) return;
    const depth = changed < 0 ? to.tags.length - 1 : changed;
    const outlet = [...this.#router.outlets].find(([, at]) => at === depth)?.[0];
    if (outlet) focusOutlet(outlet.element);
  }

  /** The target may come with the page's data. */
  #awaitTarget(id: string, takesFocus: boolean): void {
    const isUndisturbed = this.#scroll.watch();
    this.#links.whenTargetComes(id, (target) => {
      if (isUndisturbed()) reveal(target, takesFocus);
    });
  }
}

function reveal(target: HTMLElement, takesFocus: boolean): void {
  target.scrollIntoView();
  if (takesFocus) moveFocus(target);
}
