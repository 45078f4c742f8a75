import { decode, partsOf, segmentsOf, withoutFragment } from "./escape.ts";

/** Lets the URL parser work on an address that has no host. */
export const DUMMY_ORIGIN = "http://app.invalid";

/** Normalises an address as a browser's URL parser does. */
export function normalize(address: string): string {
  const { pathname, search, hash } = new URL(DUMMY_ORIGIN + address);
  // With two slashes in front, a link or a redirect would lead to another host.
  return pathname.replace(/^\/+/, "/") + search + hash;
}

/**
 * Translates between URLs and the app's addresses. An address is a path from the app's root, with
 * any query and fragment, and is the same in both modes and under any base.
 */
export class Addresses {
  #base: string;

  constructor(readonly usesHash: boolean, base: string) {
    this.#base = normalize(`/${segmentsOf(base).join("/")}`).replace(/\/$/, "");
  }

  /** What a link to `address` has for its `href`. */
  href(address: string): string {
    return (this.usesHash ? "#" : this.#base) + address;
  }

  /** The address that `url` stands for, unless it is outside the app that runs at `page`. */
  read(url: URL, page: URL = url, from = "/"): string | undefined {
    if (url.protocol !== page.protocol || url.host !== page.host) return;
    const { pathname, search, hash } = url;
    if (!this.usesHash) {
      if (!`${pathname}/`.startsWith(`${this.#base}/`)) return;
      return normalize(pathname.slice(this.#base.length) + search + hash);
    }
    if (pathname !== page.pathname || search !== page.search) return;
    if (hash.startsWith("#/")) return normalize(hash.slice(1));
    // A plain `#name` is an anchor in the page that is shown, and not a route.
    return url.href.includes("#") ? withoutFragment(from) + hash : "/";
  }

  /** The address that `navigateTo`, or a guard, means by `text`. */
  resolve(text: string, page: URL, from: string): string {
    if (this.usesHash && text.startsWith("#/")) return normalize(text.slice(1));
    const url = URL.canParse(text, DUMMY_ORIGIN) ? new URL(text, DUMMY_ORIGIN + from) : undefined;
    if (url?.origin === DUMMY_ORIGIN) {
      const mayHaveBase = !this.usesHash && partsOf(text)[0].startsWith("/");
      return (mayHaveBase && this.read(url)) || normalize(url.href.slice(DUMMY_ORIGIN.length));
    }
    const address = url && this.read(url, page, from);
    if (address) return address;
    throw new TypeError(`Router: ${text} is not in this app; to leave it, use location.assign`);
  }
}

/** Marks the outermost outlet of a router in memory mode. The links in it are that router's alone. */
export const WIDGET = "data-mt-widget";

/** Marks an `aria-current` that a server's router wrote, which the browser's may then remove. */
export const CURRENT_FROM_SERVER = "data-mt-current";

/** Equal for addresses that differ only in encoding, the query's order or the fragment. */
function canonicalPage(address: string): string {
  const [path, search] = partsOf(address);
  return JSON.stringify([segmentsOf(path).map(decode), [...new URLSearchParams(search)].sort()]);
}

/** Makes the test for `aria-current`: whether a link's `href` and address lead to `shown`. */
export function currentLinkTest(
  shown: string,
): (href: string, address: string | undefined) => boolean {
  const page = canonicalPage(shown);
  return (href, address) =>
    !!address && href !== "#" && !address.includes("#") && canonicalPage(address) === page;
}
