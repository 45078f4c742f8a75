import type { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { json } from "node:stream/consumers";
import type { AppServer } from "./app_server/app_server.ts";
import { OWN } from "./bundler.ts";
import { clientScript, type News } from "./client.ts";
import { contentType, isRoute, shippedFile } from "./files.ts";
import { FOREIGN_HOST, HEADERS, isLoopback } from "./guard.ts";
import { describeThrown, placesInPage, type Thrown } from "./places.ts";
import { forward, readdress, refuseUpgrade, tunnel } from "./proxy.ts";
import { proxiedTo, type ProxyRule } from "./proxy_rules.ts";
import type { Site } from "./site.ts";

const MAX_REPORT_BYTES = 100_000;

/** What requests are answered from. */
export interface Sources {
  root: string;
  site: Site;
  proxy: readonly ProxyRule[];
  app: AppServer;
  /** With `--server`. */
  renders: boolean;
  /** Resolves once what has been saved so far is built. */
  built(): Promise<void>;
  /** Hears of each file that is served as it is. */
  onServed(file: string): void;
}

export async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  sources: Sources,
): Promise<void> {
  const { root, site, app, renders } = sources;
  function send(status: number, body: string | Uint8Array, name = ".txt"): void {
    response.writeHead(status, { ...HEADERS, "content-type": contentType(name) }).end(body);
  }

  const { host, accept = "" } = request.headers;
  if (!isLoopback(host)) return send(403, FOREIGN_HOST);
  const target = proxiedTo(sources.proxy, request.url!);
  if (target) {
    readdress(request, target);
    return forward(request, response, target);
  }
  // A page that is asked for just after a save should have that save in it.
  await sources.built();
  const address = request.url!.replace(/\?.*/, "");
  if (address === `/${OWN}place` && request.method === "POST") {
    const thrown = await readThrown(request);
    if (!thrown) return send(400, "This is no report of an error");
    const places = placesInPage(thrown.stack, (script) => site.mappingOf(script));
    return send(200, describeThrown(thrown.title, places, root));
  }
  if (address === `/${OWN}events`) return sendNews(response, site);
  if (address === `/${OWN}client.js`) return send(200, clientScript(), address);
  const path = site.pathOf(address);
  if ((renders || app.isWanted) && !path?.startsWith(OWN)) {
    const wantsPage = accept.includes("text/html");
    if (wantsPage) site.notePage();
    const port = await app.port();
    // With its Host and Origin as they are, by which the handler tells another site's request.
    if (port) return forward(request, response, new URL(`http://127.0.0.1:${port}`));
    return wantsPage ? send(500, site.blank(), ".html") : send(500, "The server is not running");
  }

  if (request.method !== "GET" && request.method !== "HEAD") {
    response.setHeader("allow", "GET, HEAD");
    return send(405, "mortise dev answers only GET and HEAD");
  }
  if (path === undefined) return send(400, "The path has a broken percent-encoding");
  const output = site.output(path);
  if (output) return send(200, output, path);
  if (path.startsWith(OWN)) return send(404, "Not found");
  const file = shippedFile(root, site.pageFiles, path);
  if (file) {
    sources.onServed(file);
    return send(200, readFileSync(file), file);
  }
  if (!isRoute(path, accept)) return send(404, "Not found");
  site.notePage();
  send(200, site.html(), ".html");
}

/** Only a proxied server has a use for a WebSocket. */
export function respondToUpgrade(
  request: IncomingMessage,
  socket: Duplex,
  early: Buffer,
  { proxy }: Sources,
): void {
  // Node no longer listens for this connection's errors, and one would end the process.
  socket.on("error", () => socket.destroy());
  if (!isLoopback(request.headers.host)) return refuseUpgrade(socket, 403, FOREIGN_HOST);
  const target = proxiedTo(proxy, request.url!);
  if (!target) return refuseUpgrade(socket, 404, "No --proxy has this path");
  readdress(request, target);
  tunnel(request, socket, early, target);
}

async function readThrown(request: IncomingMessage): Promise<Thrown | undefined> {
  if (!(Number(request.headers["content-length"]) <= MAX_REPORT_BYTES)) return;
  const { title, stack } = Object(await json(request).catch(() => undefined));
  return typeof title === "string" && typeof stack === "string" ? { title, stack } : undefined;
}

function sendNews(response: ServerResponse, site: Site): void {
  const tell = (news: News): void => void response.write(`data: ${JSON.stringify(news)}\n\n`);
  response.writeHead(200, { ...HEADERS, "content-type": "text/event-stream" });
  response.write("retry: 500\n\n");
  tell(site.news);
  site.listeners.add(tell);
  response.on("close", () => site.listeners.delete(tell));
}
