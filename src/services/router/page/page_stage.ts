import type { AppState } from "../../../core/component/app_state.ts";
import type { ComponentRef } from "../../../core/component/component_ref.ts";
import type { Lifecycle } from "../../../core/component/lifecycle.ts";
import { afterRender, report } from "../../../core/reactivity/scheduler.ts";
import { hold } from "../../../core/reactivity/settled.ts";
import { ownTitle, titles } from "../../../features/head/title.ts";
import type { Addresses } from "../addresses.ts";
import { decode, partsOf, segmentsOf } from "../escape.ts";
import type { Destination } from "../destination.ts";
import type { Resolver } from "../resolver.ts";
import type { Stage, Trip } from "../stage.ts";
import { Entries } from "./entries.ts";
import { focusOutlet, moveFocus } from "./focus.ts";
import { Links } from "./links.ts";
import { ScrollMemory } from "./scroll_memory.ts";

/** What the page needs of the router. */
interface Driver {
  readonly app: AppState | undefined;
  readonly addresses: Addresses;
  readonly resolver: Resolver;
  readonly outlets: Map<Lifecycle, number>;
  go(trip: Trip): unknown;
  follow(): void;
  cancel(): void;
}

/** The same for two addresses that differ only in spelling, or in their fragments. */
function pageOf(address: string): string {
  const [path, search] = partsOf(address);
  return JSON.stringify([segmentsOf(path).map(decode), [...new URLSearchParams(search)].sort()]);
}

/** Plays navigations out in a browser: history, links, title, scroll and focus. */
export class PageStage implements Stage {
  #router: Driver;
  #life = new AbortController();
  #entries = new Entries();
  #scroll = new ScrollMemory(this.#life.signal);
  #links: Links;
  #ownTitle = ownTitle();
  #shown: Destination | undefined;
  #shownPage: string | undefined;
  /** The next `popstate` is the router's own undoing of a refused one. */
  #isReturning = false;
  /** The fragment that the browser is about to jump to by itself. */
  #jump: string | undefined;

  constructor(router: Driver) {
    const { signal } = this.#life;
    this.#router = router;
    this.#links = new Links(
      {
        isCurrent: (link) => this.#isCurrent(link),
        clicked: (link, event) => this.#clicked(link, event),
      },
      router.app,
      signal,
    );
    addEventListener("popstate", () => this.#traversed(), { signal });
    addEventListener("pagehide", () => {
      this.#saveScroll();
      this.#scroll.persist();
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

  enter(trip: Trip, to: Destination, from: Destination | undefined): Promise<void> {
    const { addresses } = this.#router;
    const { url, state } = to.location;
    const entries = this.#entries;
    // A `<base>` element must not take a fragment to another document.
    const href = new URL(addresses.href(url), location.href).href;
    if (!trip.isFollowing) {
      this.#saveScroll();
      entries.write(href, state, trip.replace || url === addresses.read(this.url));
    } else if (trip.address && url !== trip.address) entries.write(href, state, true);
    else entries.shown = entries.actual;

    if (!to.routes.length) console.warn(`Router: no route matches ${url}; add one for "*"`);
    if (from?.keys.some((key, depth) => key !== to.keys[depth])) {
      document.dispatchEvent(new Event("mt-page-leave"));
    }
    this.#shown = to;
    this.#shownPage = pageOf(url);
    this.#links.refresh();
    const rendered = new Promise<void>((resolve) => afterRender(resolve));
    // The navigation does not wait for this, since a page's `beforeMount` may be waiting for it.
    hold(rendered.then(() => this.#arrive(trip, to, from)).catch(report));
    return rendered;
  }

  stay(): void {
    this.#isReturning ||= this.#entries.undo();
  }

  setTitle(title = this.#ownTitle): void {
    titles.route = title;
    if (titles.covered === undefined) document.title = title;
  }

  dispose(): void {
    this.#shown = titles.route = undefined;
    this.#life.abort();
  }

  #saveScroll(): void {
    if (this.#shown) this.#scroll.save(this.#entries.shown.key);
  }

  #traversed(): void {
    const entries = this.#entries;
    const wasReturning = this.#isReturning;
    this.#isReturning = false;
    if (this.#jump !== location.hash) this.#saveScroll();
    this.#jump = undefined;
    entries.moved();
    const isBack = entries.actual.key === entries.shown.key &&
      this.#router.addresses.read(this.url) === this.#shown?.location.url;
    if (!isBack) this.#router.follow();
    else if (!wasReturning) this.#router.cancel();
  }

  #addressOf(link: Element): string | undefined {
    const { addresses } = this.#router;
    const href = link.getAttribute("href")!;
    const base = href[0] === "#" ? location.href : link.baseURI;
    if (!URL.canParse(href, base)) return;
    return addresses.read(new URL(href, base), this.url, this.#shown?.location.url);
  }

  #isCurrent(link: Element): boolean {
    const address = this.#addressOf(link);
    return !!address && pageOf(address) === this.#shownPage && !address.includes("#") &&
      link.getAttribute("href") !== "#";
  }

  #clicked(link: Element, event: Event): void {
    const { addresses, resolver } = this.#router;
    const address = this.#addressOf(link);
    if (!address) return;
    const replace = link.hasAttribute("data-replace");
    if (!addresses.usesHash) {
      // The server may have a file there.
      if (!resolver.match(address)) return;
      // Only the browser's own jump makes an element the `:target`.
      const [path, search, hash] = partsOf(address);
      const isHere = addresses.href(path + search) === location.pathname + location.search;
      if (isHere && !replace && document.getElementById(decode(hash.slice(1)))) {
        // Firefox has scrolled already by the time that it fires `popstate`.
        this.#jump = hash;
        return this.#saveScroll();
      }
    }
    event.preventDefault();
    this.#router.go({ address, replace });
  }

  /** Puts the scroll position and the focus where a page load would. */
  async #arrive(trip: Trip, to: Destination, from: Destination | undefined): Promise<void> {
    const { outlets } = this.#router;
    // A page that renders adds its own outlet to the map, and so to this loop.
    for (const outlet of outlets.keys()) {
      await outlet.whenUpdated();
      await (outlet.element.firstElementChild as ComponentRef | null)?.updateComplete;
    }
    if (this.#shown !== to) return;
    const changed = to.keys.findIndex((key, depth) => key !== from?.keys[depth]);
    // The page has only corrected its own address, as a search box does with each key.
    const staysPut = trip.replace && to.tags.every((tag, depth) => tag === from?.tags[depth]);
    if (staysPut && changed < 0) return;

    const id = decode(partsOf(to.location.url)[2].slice(1));
    const target = id && !staysPut ? this.#links.findById(id) : undefined;
    if (!staysPut && !(trip.isFollowing && this.#scroll.restore(this.#entries.shown.key))) {
      if (target) target.scrollIntoView();
      else if (from) scrollTo({ left: 0, top: 0, behavior: "instant" });
    }
    if (!from) return;
    if (target) return moveFocus(target as HTMLElement);
    const depth = changed < 0 ? to.tags.length - 1 : changed;
    const outlet = [...outlets].find(([, at]) => at === depth)?.[0];
    if (outlet) focusOutlet(outlet.element);
  }
}
