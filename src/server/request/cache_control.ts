// Keeps one visitor's response out of shared caches, such as a CDN or a proxy.

/** The headers that say who the visitor is. */
export const CREDENTIALS = ["cookie", "authorization"];

/** The directives by which an app asks shared caches to keep an answer. */
const SHARES = /^(public$|s-maxage=)/i;
/** `private="name"` is not among them, since it lets a shared cache keep all the rest. */
const HIDES = /^(private|no-store)$/i;
/** A CDN obeys these in place of `Cache-Control`. */
const FOR_CDNS = /(^|-)cdn-cache-control$|^surrogate-control$/;

function directivesOf(headers: Headers): string[] {
  return headers.get("cache-control")?.match(/(?:"[^"]*"|[^,\s])+/g) ?? [];
}

/** Whether the app allows caching, by `max-age`, and has not said `public` or `s-maxage`. */
export function isCachedPerVisitor(headers: Headers): boolean {
  const given = directivesOf(headers);
  return given.some((directive) => /^max-age=/i.test(directive)) &&
    !given.some((directive) => SHARES.test(directive));
}

/**
 * Makes a response `private` if it sets a cookie, or if it is personal and the app has not said
 * `public` or `s-maxage`. The directives for the browser's own cache stay.
 */
export function keepPrivate(headers: Headers, isPersonal: boolean): void {
  const given = directivesOf(headers);
  if (headers.has("set-cookie")) {
    for (const name of [...headers.keys()]) if (FOR_CDNS.test(name)) headers.delete(name);
  } else if (!isPersonal || given.some((directive) => SHARES.test(directive))) return;
  const kept = given.filter((directive) =>
    !SHARES.test(directive) && !/^private=/i.test(directive)
  );
  if (!kept.some((directive) => HIDES.test(directive))) kept.unshift("private");
  headers.set("cache-control", kept.join(", "));
}
