import { refusal } from "./replies.ts";

/** A name or an IP address, and then a port. */
const HOST = /^(?:[\w.~-]+|\[[\da-f:.]+\])(?::(\d+))?$/i;
/** With no user's name before the host. */
const ORIGIN = /^https?:\/\/[^/@]+\//;

/** The decoded path, or the refusal of a request that has no proper address. */
export function pathOf({ url, headers }: Request): string | Response {
  const host = headers.get("host");
  if (host !== null && !isHost(host)) return refusal(400, "The Host header is malformed");
  if (!ORIGIN.test(url) || !URL.canParse(url)) return refusal(400, "The address is malformed");
  try {
    return decodeURIComponent(new URL(url).pathname);
  } catch {
    return refusal(400, "The path has a broken percent-encoding");
  }
}

export function isHost(text: string): boolean {
  const found = HOST.exec(text);
  return !!found && Number(found[1] ?? 0) <= 65_535;
}

/** A file's path, as an address spells it. */
export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}
