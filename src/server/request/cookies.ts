// The cookie jar of `FETCH` on a server. A browser stores the cookies that a response sets, and
// sends them with its next request. A render does the same, with the page's own `Set-Cookie`
// headers as the store, since those are on their way to the visitor's browser anyway.
interface Cookie {
  name: string;
  /** As a `cookie` header has it. */
  pair: string;
  /** By lower-case name. */
  attributes: Map<string, string>;
}

function split(text: string): [name: string, value: string] {
  const [name, ...rest] = text.split("=");
  return [name.trim(), rest.join("=").trim()];
}

function parse(header: string): Cookie {
  const [[name, value], ...rest] = header.split(";").map(split);
  const attributes = new Map(rest.map(([key, text]) => [key.toLowerCase(), text]));
  return { name, pair: `${name}=${value}`, attributes };
}

/** Where a cookie that `from` has set applies. With no `Path`, that is the folder of `from`. */
function pathOf({ attributes }: Cookie, from: URL): string {
  const path = attributes.get("path");
  return path?.startsWith("/") ? path : from.pathname.replace(/\/[^/]*$/, "") || "/";
}

function appliesTo({ hostname, pathname }: URL, cookie: Cookie, from: URL): boolean {
  const domain = cookie.attributes.get("domain")?.replace(/^\./, "").toLowerCase() || hostname;
  const path = pathOf(cookie, from);
  return `.${hostname}`.endsWith(`.${domain}`) &&
    (pathname === path || pathname.startsWith(path.replace(/\/?$/, "/")));
}

function hasExpired({ attributes }: Cookie): boolean {
  const age = attributes.get("max-age") ?? "";
  if (/^-?\d+$/.test(age)) return Number(age) <= 0;
  return Date.parse(attributes.get("expires") ?? "") <= Date.now();
}

/** The `cookie` header for `url`: what the visitor `sent`, updated by the page's `headers`. */
export function cookiesFor(url: URL, sent: string, page: URL, headers: Headers): string {
  const cookies = headers.getSetCookie().map(parse).filter((one) => appliesTo(url, one, page));
  if (!cookies.length) return sent;
  let pairs = sent.split(";").map((pair) => pair.trim()).filter(Boolean);
  for (const cookie of cookies) {
    pairs = pairs.filter((pair) => split(pair)[0] !== cookie.name);
    if (!hasExpired(cookie)) pairs.push(cookie.pair);
  }
  return pairs.join("; ");
}

/** Rewrites a `set-cookie` header from `url`, so that it has the same path when `page` sends it. */
export function forwardedCookie(header: string, url: URL, page: URL): string {
  const cookie = parse(header);
  const path = pathOf(cookie, url);
  // An address may hold a semicolon, which would start another attribute.
  return path === pathOf(cookie, page) ? header : `${header}; Path=${path.replaceAll(";", "%3B")}`;
}
