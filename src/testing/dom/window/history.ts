import { expose } from "../base/patch.ts";

interface SessionHistoryEntry {
  url: URL;
  state: unknown;
}

const entries: SessionHistoryEntry[] = [{ url: new URL("http://localhost/"), state: null }];
let position = 0;

/** A copy of the page's address. */
export function currentUrl(): URL {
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

export function installHistory(): void {
  expose({ History, history: new History() });
}
