import { APP_KEY, type PageData, SERVER_RENDERED } from "./markers.ts";
import { revive } from "./revive.ts";

/** The part of the page's data that is for one host, or for the app. */
export type HostData = Record<"props" | "loads", Record<string, unknown>>;

const entries = new Map<string, HostData>();
let search: string | undefined;

/** A page may be made of several renders, each with a script. Each is read once, then removed. */
function readScripts(): void {
  for (const script of document.querySelectorAll(`script[${SERVER_RENDERED}]`)) {
    script.remove();
    const data: PageData = revive(script.textContent!);
    search = data.search ?? search;
    for (const kind of ["props", "loads"] as const) {
      for (let at = 0; at < data[kind].length; at += 3) {
        const [key, name, value] = data[kind].slice(at, at + 3) as [string, string, unknown];
        if (!entries.has(key)) entries.set(key, { props: {}, loads: {} });
        entries.get(key)![kind][name] = value;
      }
    }
  }
}

/** What the server sent for a host or for the app. */
export function entryOf(key: string): HostData | undefined {
  if (!entries.has(key) || key === APP_KEY) readScripts();
  return entries.get(key);
}

/** Like {@linkcode entryOf}, for a host, which needs its entry only once. */
export function takeEntry(key: string): HostData | undefined {
  const entry = entryOf(key);
  entries.delete(key);
  return entry;
}

/** Whether the page was rendered for another query or hash route, as a prerendered one may be. */
export function isForAnotherAddress(): boolean {
  readScripts();
  const spelled = (text: string): string => `${new URLSearchParams(text)}`;
  return search !== undefined &&
    (spelled(search) !== spelled(location.search) || /^#\/./.test(location.hash));
}
