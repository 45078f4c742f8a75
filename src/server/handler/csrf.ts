// Protection from cross-site request forgery (CSRF). A browser sends a visitor's cookies with a
// request that another site's page makes, but it also says where the request comes from, in
// `Sec-Fetch-Site` and `Origin`, which no page can set. Checking the content type would not do: a
// page can send any body without one.
import { errorResponse } from "../http.ts";

const SAFE_METHODS = ["GET", "HEAD", "OPTIONS"];
const ANY = "*";

/** The `trustedOrigins` that server.ts exports. An entry that no browser would send is an error. */
export function trustedOriginsOf({ trustedOrigins = [] }: { trustedOrigins?: unknown }): string[] {
  const example = '"https://example.com"';
  if (!Array.isArray(trustedOrigins)) {
    throw new TypeError(`server.ts: trustedOrigins must be an array, such as [${example}]`);
  }
  for (const entry of trustedOrigins) {
    if (entry === ANY || isOrigin(entry)) continue;
    throw new TypeError(
      `server.ts: in trustedOrigins, ${JSON.stringify(entry)} is not an origin; write one like ` +
        `${example}, in lower case and with no path, wildcard or default port, or "${ANY}" for any`,
    );
  }
  return trustedOrigins;
}

function isOrigin(entry: unknown): boolean {
  if (typeof entry !== "string" || entry.includes(ANY) || !URL.canParse(entry)) return false;
  // `URL`'s own `origin` is "null" for the scheme of an extension or of a mobile app.
  const { protocol, host } = new URL(entry);
  return !!host && entry === `${protocol}//${host}`;
}

/** The 403 for a request that another site has made and that may change something. */
export function refuseCrossSite(request: Request, trusted: string[] = []): Response | undefined {
  if (SAFE_METHODS.includes(request.method) || isSameOrigin(request)) return;
  if (trusted.includes(ANY) || trusted.includes(request.headers.get("origin")!)) return;
  return errorResponse(
    403,
    "This request comes from another site; to allow that site, list its origin in " +
      "`export const trustedOrigins` in server.ts",
  );
}

function isSameOrigin({ headers, url }: Request): boolean {
  const site = headers.get("sec-fetch-site");
  if (site) return site === "same-origin" || site === "none";
  const origin = headers.get("origin");
  // A client that sends neither header is not a browser, so it cannot carry a victim's cookies.
  if (!origin) return true;
  // The scheme is not compared, since behind a proxy that terminates TLS the request's is `http:`.
  return URL.canParse(origin) && new URL(origin).host === new URL(url).host;
}
