// This folder is bundled with the app, and runs in Node, Deno and workerd.
import { keepPrivate } from "../../../../../server/cache_control.ts";
import { CREDENTIALS } from "../../../../../server/own_fetch.ts";
import { respond } from "../../../../../server/render.ts";
import { pageTemplate, type Shell } from "../../capture/entry.ts";
import { answerRelativeFetch, noSuchFile } from "../../capture/relative_fetch.ts";
import { pathOf } from "./address.ts";
import { askApi } from "./api.ts";
import type { LoadedApp } from "./app.ts";
import { withinBodyLimit } from "./body_limit.ts";
import { refuseOtherSite } from "./other_sites.ts";
import { discard, refusal } from "./replies.ts";

/** After the request comes what the runtime gives, which server.ts gets too. */
export type Handler = (request: Request, ...rest: unknown[]) => Promise<Response>;

/** What is served around an app. */
export interface Site extends Shell {
  /** Answers a GET or a HEAD for a file, if there is one at this decoded path. */
  files?(path: string, request: Request, rest: unknown[]): Promise<Response> | undefined;
  /** Answers a request that has failed. By default that is a log and a bare 500. */
  onFailure?(error: unknown, request: Request): Response;
}

/** A route may have a dot in it, but a missing image or script must not get the page. */
const FILE =
  /\.(m?js|css|map|json|xml|txt|ico|png|jpe?g|gif|svg|webp|avif|woff2?|wasm|webmanifest)$/i;

/** Answers from server.ts, else from the files, else with the page. It never rejects. */
export function createHandler(app: LoadedApp, site: Site): Handler {
  const { captured, entry, api, trustedOrigins } = app;
  const template = pageTemplate(captured, site);
  const { files, onFailure = logFailure } = site;
  /** workerd's has the files' binding, which is the same for all requests. */
  let lastRest: unknown[] = [];

  async function fetchFile(url: URL): Promise<Response> {
    const response = await files?.(decodeURIComponent(url.pathname), new Request(url), lastRest);
    if (!response) throw noSuchFile(url);
    const address = response.headers.get("location");
    return address ? fetchFile(new URL(address, url)) : response;
  }
  answerRelativeFetch(app.baseUrl, fetchFile);

  async function answer(request: Request, path: string, rest: unknown[]): Promise<Response> {
    const given = api && await askApi(api, request, rest);
    const own = given && withPrivacy(request, given);
    if (own && own.status !== 404) return own;
    if (!isRead(request)) {
      return own ?? refusal(405, "This address answers only GET and HEAD", { allow: "GET, HEAD" });
    }
    const wantsPage = request.headers.get("accept")?.includes("text/html");
    const response = await (files?.(path, request, rest) ??
      (wantsPage || !FILE.test(path) ? render(request, rest) : refusal(404, "Not found")));
    // Where nothing has the address, a program is better served by the API's own words.
    const keepsOwn = own && response.status === 404 && !wantsPage;
    discard(keepsOwn ? response : own);
    return keepsOwn ? own : response;
  }

  async function render(request: Request, rest: unknown[]): Promise<Response> {
    // A render's own request is from this site, even with headers that it has copied from a visitor's.
    const fetch = (inner: Request): Promise<Response> => handle(inner, rest, true);
    const response = await respond(
      request,
      template(),
      { ...captured.options, fetch },
      (...own) => entry.replay(...own),
    );
    // Only HEAD states one, and it has to be compressed, or not, as GET is.
    response.headers.delete("content-length");
    return response;
  }

  async function handle(request: Request, rest: unknown[], isOwn = false): Promise<Response> {
    const path = pathOf(request);
    if (path instanceof Response) return path;
    const refused = !isOwn && refuseOtherSite(request, trustedOrigins);
    if (refused) return refused;
    try {
      return await (isRead(request)
        ? answer(request, path, rest)
        : withinBodyLimit(request, (limited) => answer(limited, path, rest)));
    } catch (error) {
      // No one reads this, and a client that hangs up is no fault to log.
      if (request.signal.aborted) return refusal(499, "The client has hung up");
      return onFailure(error, request);
    }
  }

  return (request, ...rest) => handle(request, lastRest = rest);
}

/** Keeps an answer of server.ts from shared caches, by the rule for a page. */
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
  return refusal(500, "The server failed to answer this request");
}
