import { replacedByServer } from "./replaced.ts";

/** The router and `head` share the title. While `head` has one, the route's waits underneath. */
export const titles: { route?: string; covered?: string } = {};

/** The title that the page's own markup has. */
export function ownTitle(): string {
  const { title } = replacedByServer();
  return title ? title[0]?.[2] ?? "" : titles.covered ?? document.title;
}
