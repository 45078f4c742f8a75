import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import type { Duplex } from "node:stream";
import { lookup } from "mrmime";
import { decodePath } from "../../project/decode.ts";
import { OWN } from "./bundler.ts";
import { clientScript, type News } from "./client.ts";
import { isHidden, servableFile } from "./files.ts";
import { FOREIGN_HOST, HEADERS, isLoopback } from "./guard.ts";
import { addressedTo, forward, refuseUpgrade, tunnel } from "./proxy.ts";
import { proxiedTo, type ProxyRule } from "./proxy_rules.ts";
import type { Site } from "./site.ts";
import { PAGE } from "../../project/layout.ts";

/** What requests are answered from. */
export interface Sources {
  root: string;
  site: Site;
  proxy: readonly ProxyRule[];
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
  const { root, site } = sources;
  function send(status: number, body: string | Uint8Array, name = ".txt"): void {
    const type = lookup(name) ?? "application/octet-stream";
    const charset = type.startsWith("text/") ? "; charset=utf-8" : "";
    response.writeHead(status, { ...HEADERS, "content-type": type + charset }).end(body);
  }

  const { host, accept = "" } = request.headers;
  if (!isLoopback(host)) return send(403, FOREIGN_HOST);
  const target = proxiedTo(sources.proxy, request.url!);
  if (target) return forward(request, response, addressedTo(target, request));
  // A page that is asked for just after a save should have that save in it.
  await sources.built();
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.setHeader("allow", "GET, HEAD");
    return send(405, "mortise dev answers only GET and HEAD");
  }
  const address = request.url!.replace(/\?.*/, "");
  if (address === `/${OWN}events`) return sendNews(response, site);
  if (address === `/${OWN}client.js`) return send(200, clientScript(), address);

  const path = decodePath(
    address.startsWith(site.base) ? address.slice(site.base.length) : address,
  );
  if (path === undefined) return send(400, "The path has a broken percent-encoding");
  if (isHidden(path)) return send(404, "Not found");
  const output = site.output(path);
  if (output) return send(200, output, path);
  const file = servableFile(root, path);
  if (file && file !== join(root, PAGE)) {
    sources.onServed(file);
    return send(200, readFileSync(file), extname(path) ? path : file);
  }
  // A route may have a dot in it, but a missing image or script must not get the page.
  const isRoute = file || accept.includes("text/html") || !extname(path);
  return isRoute ? send(200, site.html(), ".html") : send(404, "Not found");
}

/** Only a proxied server has a use for a WebSocket. */
export function respondToUpgrade(
  request: IncomingMessage,
  socket: Duplex,
  early: Uint8Array,
  { proxy }: Sources,
): void {
  // Node no longer listens for this connection's errors, and one would end the process.
  socket.on("error", () => socket.destroy());
  if (!isLoopback(request.headers.host)) return refuseUpgrade(socket, 403, FOREIGN_HOST);
  const target = proxiedTo(proxy, request.url!);
  if (target) tunnel(request, socket, early, addressedTo(target, request));
  else refuseUpgrade(socket, 404, "No --proxy has this path");
}

function sendNews(response: ServerResponse, site: Site): void {
  const tell = (news: News): void => void response.write(`data: ${JSON.stringify(news)}\n\n`);
  response.writeHead(200, { ...HEADERS, "content-type": "text/event-stream" });
  response.write("retry: 500\n\n");
  tell(site.news);
  site.listeners.add(tell);
  response.on("close", () => site.listeners.delete(tell));
}
