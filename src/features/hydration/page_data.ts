import { APP_KEY, type HostData, SERVER_RENDERED } from "./markers.ts";
import { revive } from "./revive.ts";

const entries = new Map<string, HostData>();

/** What the server sent for a host or for the app. The page's scripts are read once, then removed. */
export function entryOf(key: string): HostData | undefined {
  if (!entries.has(key) || key === APP_KEY) {
    for (const script of document.querySelectorAll(`script[${SERVER_RENDERED}]`)) {
      script.remove();
      for (const [name, entry] of Object.entries<HostData>(revive(script.textContent!))) {
        // A page may be made of several renders, each with an entry for its app.
        const known = entries.get(name);
        entries.set(name, { ...known, ...entry, loads: { ...known?.loads, ...entry.loads } });
      }
    }
  }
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
  const search = entryOf(APP_KEY)?.search;
  const spelled = (text: string): string => `${new URLSearchParams(text)}`;
  return search !== undefined &&
    (spelled(search) !== spelled(location.search) || /^#\/./.test(location.hash));
}
