import type { Tag } from "./tags.ts";

/** The `<meta>` in which a server says, as JSON, what the page had under each key that it wrote. */
export const REPLACED = "mortise-replaced";

/** The one in which it lists, by the key of each lazy host, the callers of `head` in that host. */
export const LAZY_CALLERS = "mortise-lazy-head";

export function serverNote(name: string = REPLACED): string | undefined {
  return document.querySelector<HTMLMetaElement>(`[name=${name}]`)?.content;
}

/** The page's own tags for each key that a server has written over. */
export function replacedByServer(): Record<string, Tag[]> {
  return JSON.parse(serverNote() ?? "{}");
}
