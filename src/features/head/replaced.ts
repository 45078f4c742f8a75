// `head` puts back the page's own tags when its last caller has gone. In a server-rendered page
// those have been overwritten already, so the server passes them along in a `<meta>`.
import type { Tag } from "./tags.ts";

/** The name of the `<meta>` that has the page's own tags by key, as JSON. */
export const REPLACED = "mortise-replaced";

/** The name of the `<meta>` that lists the callers of `head` in each lazy host. */
export const LAZY_CALLERS = "mortise-lazy-head";

export function serverMeta(name: string = REPLACED): string | undefined {
  return document.querySelector<HTMLMetaElement>(`[name=${name}]`)?.content;
}

/** The page's own tags for each key that a server has written over. */
export function replacedByServer(): Record<string, Tag[]> {
  return JSON.parse(serverMeta() ?? "{}");
}

/**
 * The router and `head` share the title. While `head` has set one, `original` holds the page's own,
 * and the router only writes its title to `route`, to be shown afterwards.
 */
export const titles: { route?: string; original?: string } = {};

/** The title that the page's own markup has. */
export function originalTitle(): string {
  const { title } = replacedByServer();
  return title ? title[0]?.[2] ?? "" : titles.original ?? document.title;
}
