// `FETCH` on a server. A request to the app's own origin goes straight to its handler, not over the
// network, and gets the visitor's cookies and `Authorization` header, as it would in a browser. A
// request to any other origin never gets those.
import type { Fetch } from "../../features/request/tokens.ts";
import { outsideRenders } from "../current_render.ts";
import { CREDENTIALS } from "./cache_control.ts";
import { cookiesFor, forwardedCookie } from "./cookies.ts";
import type { AppHandler, RequestContext } from "./request_context.ts";

/** As many as a browser follows. */
const MAX_REDIRECTS = 20;
/** Counts the renders that wait for a request. A page that fetches a page may be fetching itself. */
const NESTING = "mortise-nesting";
const MAX_NESTING = 2;

export function ownFetch(context: RequestContext): Fetch {
  return async (input, init) => {
    const address = input instanceof Request ? input.url : String(input);
    const isRelative = !URL.canParse(address);
    const url = isRelative ? new URL(address, context.base) : new URL(address);
    // An address that was made from the request's own is the app's, whatever the `Host` says.
    const isOwn = url.origin === context.url.origin;
    if (isRelative && url.origin !== context.base.origin) {
      throw new TypeError(
        `FETCH: "${address}" is a path that names a host; write the full address to go there`,
      );
    }
    if (!isOwn || !(isRelative || context.handler || context.request)) {
      return await fetch(isRelative ? url : input, init);
    }
    return await followRedirects(
      new Request(input instanceof Request ? input : url, init),
      init,
      context,
    );
  };
}

async function followRedirects(
  first: Request,
  init: RequestInit | undefined,
  context: RequestContext,
): Promise<Response> {
  const { redirect } = first;
  const signal = AbortSignal.any([first.signal, context.signal]);
  signal.throwIfAborted();
  const headers = new Headers(first.headers);
  // Not every runtime's `Request` keeps this option.
  const omits = (init?.credentials ?? first.credentials) === "omit";
  let { url, method } = first;
  // A redirect may need it a second time.
  let body = first.body && await first.arrayBuffer();

  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    if (new URL(url).origin !== context.url.origin) {
      for (const name of CREDENTIALS) headers.delete(name);
      return await fetch(url, { method, headers, body, signal });
    }
    const response = await callOwnServer(
      new Request(url, { method, headers, body, signal }),
      context,
      omits,
    );
    const { status } = response;
    const location = /^30[12378]$/.test(`${status}`) && response.headers.get("location");
    if (!location || redirect === "manual") return response;
    await response.body?.cancel();
    if (redirect === "error") throw new TypeError(`FETCH: ${url} redirects, which was not allowed`);
    url = new URL(location, url).href;
    if (status === 303 ? method !== "HEAD" : status < 303 && method === "POST") {
      [method, body] = ["GET", null];
      headers.delete("content-type");
    }
  }
  throw new TypeError(`FETCH: ${first.url} redirects over ${MAX_REDIRECTS} times`);
}

async function callOwnServer(
  request: Request,
  context: RequestContext,
  omitsCredentials: boolean,
): Promise<Response> {
  const { handler, request: outer } = context;
  const url = new URL(request.url);
  const { pathname } = url;
  if (!handler) {
    throw new TypeError(
      `FETCH: nothing answers ${pathname}; give the render your handler as fetch`,
    );
  }
  const nesting = Math.max(Number(outer?.headers.get(NESTING)) || 0, 0) + 1;
  if (nesting > MAX_NESTING) {
    throw new TypeError(
      `FETCH: ${pathname} is answered by a page that fetches a page, without end`,
    );
  }
  request.headers.set(NESTING, `${nesting}`);
  context.dependsOnCredentials ||= !omitsCredentials;
  for (const name of omitsCredentials ? [] : CREDENTIALS) {
    const sent = outer?.headers.get(name) ?? "";
    const value = name === "cookie" ? cookiesFor(url, sent, context.url, context.headers) : sent;
    if (!value || request.headers.has(name)) continue;
    request.headers.set(name, value);
    context.isPersonal = true;
  }
  const response = await untilAborted(request.signal, callHandler(request, handler));
  // A browser would have kept them.
  for (const cookie of omitsCredentials ? [] : response.headers.getSetCookie()) {
    context.headers.append("set-cookie", forwardedCookie(cookie, url, context.url));
  }
  return response;
}

/** A handler's error stays on the server, as it does when the request comes over the network. */
async function callHandler(request: Request, handler: AppHandler): Promise<Response> {
  try {
    // In a microtask, since the caller may be in the middle of constructing something.
    const response = await outsideRenders(() => Promise.resolve(request).then(handler));
    return response ?? new Response("Not found", { status: 404 });
  } catch (error) {
    if (!request.signal.aborted) console.error(error);
    return new Response("Internal server error", { status: 500 });
  }
}

function untilAborted<T>(signal: AbortSignal, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) return abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
