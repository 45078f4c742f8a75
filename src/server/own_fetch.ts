// `FETCH` on a server. What is the app's own never goes to the network, and nothing else gets the
// visitor's credentials.
import type { Fetch } from "../features/request/tokens.ts";
import { cookiesFor, passedOn } from "./cookies.ts";
import { outsideRenders } from "./current_render.ts";

/** Answers a request to the app itself. Nothing means 404. */
export type Handler = (request: Request) => Response | undefined | Promise<Response | undefined>;

/** The render that fetches. */
interface Asker {
  readonly url: URL;
  readonly base: URL;
  readonly request?: Request;
  readonly handler?: Handler;
  readonly headers: Headers;
  readonly signal: AbortSignal;
  isPersonal: boolean;
  asksAsVisitor: boolean;
}

/** The headers that say who the visitor is. */
export const CREDENTIALS = ["cookie", "authorization"];
/** As many as a browser follows. */
const MAX_REDIRECTS = 20;
/** Counts the renders that wait for a request. A page that fetches a page may be fetching itself. */
const NESTING = "mortise-nesting";
const MAX_NESTING = 2;

export function ownFetch(asker: Asker): Fetch {
  return async (input, init) => {
    const address = input instanceof Request ? input.url : String(input);
    const isRelative = !URL.canParse(address);
    const url = isRelative ? new URL(address, asker.base) : new URL(address);
    // An address that was made from the request's own is the app's, whatever the `Host` says.
    const isOwn = url.origin === asker.url.origin;
    if (isRelative && url.origin !== asker.base.origin) {
      throw new TypeError(
        `FETCH: "${address}" is a path that names a host; write the full address to go there`,
      );
    }
    if (!isOwn || !(isRelative || asker.handler || asker.request)) {
      return await fetch(isRelative ? url : input, init);
    }
    return await follow(new Request(input instanceof Request ? input : url, init), init, asker);
  };
}

async function follow(
  first: Request,
  init: RequestInit | undefined,
  asker: Asker,
): Promise<Response> {
  const { redirect } = first;
  const signal = AbortSignal.any([first.signal, asker.signal]);
  signal.throwIfAborted();
  const headers = new Headers(first.headers);
  // Not every runtime's `Request` keeps this option.
  const omits = (init?.credentials ?? first.credentials) === "omit";
  let { url, method } = first;
  // A redirect may need it a second time.
  let body = first.body && await first.arrayBuffer();

  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    if (new URL(url).origin !== asker.url.origin) {
      for (const name of CREDENTIALS) headers.delete(name);
      return await fetch(url, { method, headers, body, signal });
    }
    const response = await ask(new Request(url, { method, headers, body, signal }), asker, omits);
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

async function ask(request: Request, asker: Asker, omitsCredentials: boolean): Promise<Response> {
  const { handler, request: outer } = asker;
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
  asker.asksAsVisitor ||= !omitsCredentials;
  for (const name of omitsCredentials ? [] : CREDENTIALS) {
    const sent = outer?.headers.get(name) ?? "";
    const value = name === "cookie" ? cookiesFor(url, sent, asker.url, asker.headers) : sent;
    if (!value || request.headers.has(name)) continue;
    request.headers.set(name, value);
    asker.isPersonal = true;
  }
  const response = await untilAborted(request.signal, answer(request, handler));
  // A browser would have kept them.
  for (const cookie of omitsCredentials ? [] : response.headers.getSetCookie()) {
    asker.headers.append("set-cookie", passedOn(cookie, url, asker.url));
  }
  return response;
}

/** A handler's error stays on the server, as it does when the request comes over the network. */
async function answer(request: Request, handler: Handler): Promise<Response> {
  try {
    // In a microtask, since the caller may be in the middle of constructing something.
    const response = await outsideRenders(() => Promise.resolve(request).then(handler));
    return response ??
      new Response("Not found", { status: 404 });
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
