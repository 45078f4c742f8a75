// The `fetch` handler of an app, for a built server and for `mortise dev`. It takes a Request and
// gives a Response, and adapters/ connects it to each runtime.
//
// A request goes through these steps in order: the check of its URL, the CSRF check, the limit on
// its body, server.ts, the static files, and the rendered page. A render's own `FETCH` comes
// through the same steps, but for the CSRF check, without touching the network.
import {
  answerRelativeFetch,
  noSuchFile,
  type PageShell,
  pageTemplate,
} from "../entry/page_scripts.ts";
import { acceptsHtml, cancelBody, errorResponse, internalError } from "../http.ts";
import { respond } from "../render.ts";
import { CREDENTIALS, keepPrivate } from "../request/cache_control.ts";
import type { Session } from "../session.ts";
import { pathOf } from "./address.ts";
import { callApi } from "./api.ts";
import { withinBodyLimit } from "./body_limit.ts";
import { refuseCrossSite } from "./csrf.ts";
import type { LoadedApp } from "./load_app.ts";

/** `rest` is what the runtime adds after the request, which server.ts gets too. */
export type FetchHandler = (request: Request, ...rest: unknown[]) => Promise<Response>;

/** The page, and what differs between a built server and `mortise dev`. */
export interface HandlerOptions extends PageShell {
  /** Answers a GET or a HEAD for a file, if there is one at this decoded path. */
  files?(path: string, request: Request, rest: unknown[]): Promise<Response> | undefined;
  /** Answers a request that has failed. By default that is a log and a bare 500. */
  onFailure?(error: unknown, request: Request): Response;
}

/** A route may have a dot in it, but a missing image or script must not get the page. */
const ASSET_PATH =
  /\.(m?js|css|map|json|xml|txt|ico|png|jpe?g|gif|svg|webp|avif|woff2?|wasm|webmanifest)$/i;

/** Answers from server.ts, else from the files, else with the page. It never rejects. */
export function createHandler(app: LoadedApp, options: HandlerOptions): FetchHandler {
  const { captured, entry, api, trustedOrigins } = app;
  const template = pageTemplate(captured, options);
  const { files, onFailure = logFailure } = options;
  /** A bare `fetch` of a file belongs to no request, but workerd needs some request's `env`. */
  let lastRest: unknown[] = [];

  async function fetchFile(url: URL): Promise<Response> {
    const response = await files?.(decodeURIComponent(url.pathname), new Request(url), lastRest);
    if (!response) throw noSuchFile(url);
    const address = response.headers.get("location");
    return address ? fetchFile(new URL(address, url)) : response;
  }
  answerRelativeFetch(app.baseUrl, fetchFile);

  async function answer(request: Request, path: string, rest: unknown[]): Promise<Response> {
    const given = api && await callApi(api, request, rest);
    const fromApi = given && withPrivacy(request, given);
    if (fromApi && fromApi.status !== 404) return fromApi;
    if (!isRead(request)) {
      return fromApi ??
        errorResponse(405, "This address answers only GET and HEAD", { allow: "GET, HEAD" });
    }
    const wantsPage = acceptsHtml(request.headers.get("accept"));
    const response = await (files?.(path, request, rest) ??
      (wantsPage || !ASSET_PATH.test(path)
        ? render(request, rest)
        : errorResponse(404, "Not found")));
    // If all say 404, an API client gets the 404 of server.ts, and a browser gets the app's page.
    const prefersApi = fromApi && response.status === 404 && !wantsPage;
    cancelBody(prefersApi ? response : fromApi);
    return prefersApi ? fromApi : response;
  }

  async function render(request: Request, rest: unknown[]): Promise<Response> {
    // A render's `FETCH` skips the CSRF check, since it may have copied the visitor's headers.
    const fetch = (inner: Request): Promise<Response> => handle(inner, rest, true);
    const replay = ({ app, copy }: Session): Promise<void> => entry.replay(app, copy);
    const response = await respond(request, template(), { ...captured.options, fetch }, replay);
    // Only a HEAD has a length here, which might make `compress` treat it unlike the GET.
    response.headers.delete("content-length");
    return response;
  }

  async function handle(request: Request, rest: unknown[], isInternal = false): Promise<Response> {
    const path = pathOf(request);
    if (path instanceof Response) return path;
    const refused = !isInternal && refuseCrossSite(request, trustedOrigins);
    if (refused) return refused;
    try {
      return await (isRead(request)
        ? answer(request, path, rest)
        : withinBodyLimit(request, (limited) => answer(limited, path, rest)));
    } catch (error) {
      // No one reads this, and a client that hangs up is no fault to log.
      if (request.signal.aborted) return errorResponse(499, "The client has hung up");
      return onFailure(error, request);
    }
  }

  return (request, ...rest) => handle(request, lastRest = rest);
}

/** Keeps a personal response of server.ts out of shared caches, as a personal page is. */
function withPrivacy({ headers }: Request, response: Response): Response {
  const isPersonal = CREDENTIALS.some((name) => headers.has(name));
  // The answer to a WebSocket's handshake cannot be copied, and no cache keeps it.
  if (response.status === 101 || !(isPersonal || response.headers.has("set-cookie"))) {
    return response;
  }
  // The headers of a redirect, or of what `fetch` gave, cannot be changed.
  const copy = new Response(response.body, response);
  keepPrivate(copy.headers, isPersonal);
  return copy;
}

function isRead({ method }: Request): boolean {
  return method === "GET" || method === "HEAD";
}

function logFailure(error: unknown, { method, url }: Request): Response {
  // Without the query, which may hold a token.
  console.error("%s", `${method} ${new URL(url).pathname} failed:`, error);
  return internalError();
}
