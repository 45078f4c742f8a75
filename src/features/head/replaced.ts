import type { Tag } from "./tags.ts";

/** The `<meta>` in which a server says, as JSON, what the page had under each key that it wrote. */
export const REPLACED = "mortise-replaced";

export function serverNote(): string | undefined {
  return document.querySelector<HTMLMetaElement>(`[name=${REPLACED}]`)?.content;
}

/** The page's own tags for each key that a server has written over. */
export function replacedByServer(): Record<string, Tag[]> {
  return JSON.parse(serverNote() ?? "{}");
}
