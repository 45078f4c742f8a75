import type { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { json } from "node:stream/consumers";
import { acceptsHtml } from "../../../server/http.ts";
import { contentType, shippedFile } from "../../project/output/shipped.ts";
import type { AppServer, FrontServer } from "./app_server/app_server.ts";
import { DEV_PREFIX } from "./bundler.ts";
import { clientScript, type DevStatus } from "./client.ts";
import { DEV_HEADERS, FOREIGN_HOST, isLoopback, isRoute, proxiedTo } from "./http.ts";
import { forward, readdress, refuseUpgrade, tunnel } from "./proxy.ts";
import type { DevSite } from "./site.ts";
import { describeThrown, framesOfPageStack, type ThrownError } from "./stack_traces.ts";

const MAX_REPORT_BYTES = 100_000;

/** What the command's server answers from. */
export interface DevServer extends FrontServer {
  root: string;
  site: DevSite;
  app: AppServer;
  /** Resolves once what has been saved so far is built. */
  built(): Promise<void>;
}

/** Answers from the first that has the path: a `--proxy`, dev's own routes, the app, the build. */
export async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  server: DevServer,
): Promise<void> {
  const { root, site, app, renders } = server;
  function send(status: number, body: string | Uint8Array, name = ".txt"): void {
    response.writeHead(status, { ...DEV_HEADERS, "content-type": contentType(name) }).end(body);
  }

  const { host, accept = "" } = request.headers;
  if (!isLoopback(host)) return send(403, FOREIGN_HOST);
  const target = proxiedTo(server.proxy, request.url!);
  if (target) {
    readdress(request, target);
    return forward(request, response, target);
  }
  // A page that is asked for just after a save should have that save in it.
  await server.built();
  const address = request.url!.replace(/\?.*/, "");
  if (address === `/${DEV_PREFIX}place` && request.method === "POST") {
    const thrown = await readThrown(request);
    if (!thrown) return send(400, "This is no report of an error");
    const frames = framesOfPageStack(thrown.stack, (script) => site.sourceMapOf(script));
    return send(200, describeThrown(thrown.title, frames, root));
  }
  if (address === `/${DEV_PREFIX}events`) return sendEvents(response, site);
  if (address === `/${DEV_PREFIX}client.js`) return send(200, clientScript(), address);
  const path = site.pathOf(address);
  if ((renders || app.isWanted) && !path?.startsWith(DEV_PREFIX)) {
    const wantsPage = acceptsHtml(accept);
    if (wantsPage) site.onPageLoad();
    const port = await app.port();
    // Host and Origin stay as they are, since the handler's CSRF check compares them.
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
  if (path.startsWith(DEV_PREFIX)) return send(404, "Not found");
  const file = shippedFile(root, site.pageFiles, path);
  if (file) {
    server.onServed(file);
    return send(200, readFileSync(file), file);
  }
  if (!isRoute(path, accept)) return send(404, "Not found");
  site.onPageLoad();
  send(200, site.html(), ".html");
}

/** Only a proxied server has a use for a WebSocket. */
export function respondToUpgrade(
  request: IncomingMessage,
  socket: Duplex,
  early: Buffer,
  { proxy }: DevServer,
): void {
  // Node no longer listens for this connection's errors, and one would end the process.
  socket.on("error", () => socket.destroy());
  if (!isLoopback(request.headers.host)) return refuseUpgrade(socket, 403, FOREIGN_HOST);
  const target = proxiedTo(proxy, request.url!);
  if (!target) return refuseUpgrade(socket, 404, "No --proxy has this path");
  readdress(request, target);
  tunnel(request, socket, early, target);
}

async function readThrown(request: IncomingMessage): Promise<ThrownError | undefined> {
  if (!(Number(request.headers["content-length"]) <= MAX_REPORT_BYTES)) return;
  const { title, stack } = Object(await json(request).catch(() => undefined));
  return typeof title === "string" && typeof stack === "string" ? { title, stack } : undefined;
}

function sendEvents(response: ServerResponse, site: DevSite): void {
  const tell = (status: DevStatus): void =>
    void response.write(`data: ${JSON.stringify(status)}\n\n`);
  response.writeHead(200, { ...DEV_HEADERS, "content-type": "text/event-stream" });
  response.write("retry: 500\n\n");
  tell(site.status);
  site.listeners.add(tell);
  response.on("close", () => site.listeners.delete(tell));
}
