// The page's address and its session history. No other document can load, so only the fragment
// and `pushState` change the address.
import { expose, patch, patchGetters } from "../base/patch.ts";
import { elementsIn } from "../base/linked_list.ts";

interface SessionHistoryEntry {
  url: URL;
  state: unknown;
}

const entries: SessionHistoryEntry[] = [{ url: new URL("http://localhost/"), state: null }];
let position = 0;

/** A copy of the page's address. */
function currentUrl(): URL {
  return new URL(entries[position].url);
}

function withoutFragment(url: URL): string {
  return url.href.split("#")[0];
}

function enter(entry: SessionHistoryEntry, replace: boolean): void {
  if (replace) entries[position] = entry;
  else entries.splice(++position, Infinity, entry);
}

function announce(old: URL): void {
  const { url, state } = entries[position];
  globalThis.dispatchEvent(new PopStateEvent("popstate", { state }));
  if (old.href === url.href || withoutFragment(old) !== withoutFragment(url)) return;
  const init = { oldURL: old.href, newURL: url.href };
  setTimeout(() => globalThis.dispatchEvent(new HashChangeEvent("hashchange", init)));
}

/** Goes to `url` if it is a fragment of this page, and says whether it is. No other can load. */
export function navigateToFragment(url: URL, replace = false): boolean {
  const old = currentUrl();
  if (!url.href.includes("#") || withoutFragment(url) !== withoutFragment(old)) return false;
  const isSame = url.href === old.href;
  enter({ url, state: isSame ? entries[position].state : null }, replace || isSame);
  announce(old);
  return true;
}

function write(state: unknown, address: string | URL | null | undefined, replace: boolean): void {
  const text = String(address ?? "");
  const base = document.baseURI;
  const url = !text ? currentUrl() : URL.canParse(text, base) ? new URL(text, base) : null;
  const { origin } = currentUrl();
  if (url?.origin !== origin) {
    throw new DOMException(`A page at ${origin} cannot take the address ${text}`, "SecurityError");
  }
  enter({ url, state: structuredClone(state) }, replace);
}

class History {
  scrollRestoration: ScrollRestoration = "auto";

  get length(): number {
    return entries.length;
  }

  get state(): unknown {
    return entries[position].state;
  }

  pushState(state: unknown, _title: string, url?: string | URL | null): void {
    write(state, url, false);
  }

  replaceState(state: unknown, _title: string, url?: string | URL | null): void {
    write(state, url, true);
  }

  back(): void {
    this.go(-1);
  }

  forward(): void {
    this.go(1);
  }

  go(delta = 0): void {
    setTimeout(() => {
      if (!delta || !entries[position + delta]) return;
      const old = currentUrl();
      position += delta;
      announce(old);
    });
  }
}

/** The parts of an address that can be written one by one. */
export const URL_PARTS = [
  "protocol",
  "host",
  "hostname",
  "port",
  "pathname",
  "search",
  "hash",
] as const;

function navigate(address: string | URL, replace = false): void {
  const url = new URL(address, document.baseURI);
  if (navigateToFragment(url, replace)) return;
  console.warn(`The headless DOM cannot load ${url}; it stays at ${currentUrl()}`);
}

function createLocation(): object {
  const location = {
    get href(): string {
      return currentUrl().href;
    },
    set href(address: string) {
      navigate(address);
    },
    get origin(): string {
      return currentUrl().origin;
    },
    assign: (address: string | URL) => navigate(address),
    replace: (address: string | URL) => navigate(address, true),
    reload: () => console.warn("The headless DOM cannot reload"),
    toString: () => currentUrl().href,
  };
  for (const part of URL_PARTS) {
    Object.defineProperty(location, part, {
      enumerable: true,
      get: () => currentUrl()[part],
      set(value: string) {
        const url = currentUrl();
        // To a URL, "" means no fragment at all, and that would be a new page load.
        url[part] = part === "hash" && value === "" ? "#" : value;
        if (part !== "hash" || url.hash !== currentUrl().hash) navigate(url);
      },
    });
  }
  return location;
}

/** Installs `history`, `location`, which starts at http://localhost/, and what a document says of it. */
export function installHistory(): void {
  expose({ History, history: new History() });
  if (Object.getOwnPropertyDescriptor(globalThis, "location")?.configurable === false) {
    throw new Error(
      "@mortise/core/testing cannot replace the `location` that --location has fixed; run Deno " +
        "without that flag, which the headless DOM's localStorage does not need",
    );
  }
  const location = createLocation();
  expose({ location });

  patchGetters([Document], {
    location: (page) => page === document ? location : null,
    URL: (page) => page === document ? currentUrl().href : "about:blank",
  });

  patch([Node], {
    get baseURI(): string {
      const { href } = currentUrl();
      const base = elementsIn(document.head).find((element) =>
        element instanceof HTMLBaseElement && element.hasAttribute("href")
      )?.getAttribute("href");
      return base && URL.canParse(base, href) ? new URL(base, href).href : href;
    },
  });
}
