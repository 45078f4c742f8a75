import { decode, partsOf, segmentsOf } from "./escape.ts";

/** Beside an `aria-current` that a server wrote. It tells the browser's router that it may remove that. */
export const SERVER_MARK = "data-mt-current";

/** The same for two addresses that differ only in spelling, or in their fragments. */
function pageOf(address: string): string {
  const [path, search] = partsOf(address);
  return JSON.stringify([segmentsOf(path).map(decode), [...new URLSearchParams(search)].sort()]);
}

/** Gives the test of whether a link, by its `href` and the address that this means, is to `shown`. */
export function leadsTo(shown: string): (href: string, address: string | undefined) => boolean {
  const page = pageOf(shown);
  return (href, address) =>
    !!address && href !== "#" && !address.includes("#") && pageOf(address) === page;
}
