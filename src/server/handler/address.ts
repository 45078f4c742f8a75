import { errorResponse, isPort } from "../http.ts";

/** A name or an IP address, and then a port. */
const HOST = /^(?:[\w.~-]+|\[[\da-f:.]+\])(?::(\d+))?$/i;
/** An http or https URL with no `user@` before its host. */
const ORIGIN = /^https?:\/\/[^/@]+\//;

/** The decoded path, or a 400 if the request's URL or `Host` header is malformed. */
export function pathOf({ url, headers }: Request): string | Response {
  const host = headers.get("host");
  if (host !== null && !isHost(host)) return errorResponse(400, "The Host header is malformed");
  if (!ORIGIN.test(url) || !URL.canParse(url)) {
    return errorResponse(400, "The address is malformed");
  }
  try {
    return decodeURIComponent(new URL(url).pathname);
  } catch {
    return errorResponse(400, "The path has a broken percent-encoding");
  }
}

function isHost(text: string): boolean {
  const found = HOST.exec(text);
  return !!found && isPort(found[1] ?? "0");
}

/**
 * Behind a reverse proxy or a load balancer, the URL that the visitor asked for is only in the
 * `X-Forwarded-*` headers. This gives the request with that URL, or a 400 if they are malformed.
 */
export function forwardedRequest(request: Request): Request | Response {
  // The proxy appends its value, so the last one counts. The client may have sent the others.
  const [scheme, host] = ["proto", "host"].map((name) =>
    request.headers.get(`x-forwarded-${name}`)?.split(",").at(-1)?.trim()
  );
  if (!(scheme || host) || !URL.canParse(request.url)) return request;
  const seen = new URL(request.url);
  const origin = `${scheme ? `${scheme}:` : seen.protocol}//${host || seen.host}`;
  if (!/^(https?)?$/i.test(scheme ?? "") || (host && !isHost(host)) || !URL.canParse(origin)) {
    return errorResponse(400, "The X-Forwarded-Proto or X-Forwarded-Host header is malformed");
  }
  const url = new URL(origin).origin + seen.pathname + seen.search;
  // Deno can upgrade only the original Request object to a WebSocket, not a copy.
  if (request.headers.has("upgrade")) return Object.defineProperty(request, "url", { value: url });
  const forwarded = new Request(url, request);
  if (host) forwarded.headers.set("host", host);
  return forwarded;
}
