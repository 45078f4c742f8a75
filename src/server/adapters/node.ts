// The adapter for Node and Bun, which serve by node:http. Deno and workerd call the handler
// directly.
import type { IncomingMessage, RequestListener, Server, ServerResponse } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { NodeRequest, sendNodeResponse } from "srvx/node";
import { MAX_BODY_BYTES } from "../handler/body_limit.ts";
import type { FetchHandler } from "../handler/handler.ts";
import { builtIn } from "../handler/runtime.ts";
import { errorResponse, isPort } from "../http.ts";

const DEFAULT_PORT = "3000";
/** A client that neither sends nor reads for this long is dropped. */
const IDLE_MS = 120_000;
/** Longer than a load balancer's idle timeout, or it would reuse a connection as it closes. */
const KEEP_ALIVE_MS = 65_000;
/** How long the requests that have begun may take, once the server is told to stop. */
const SHUTDOWN_MS = 30_000;
/** How long the rest of a request's body may take, once the response has been sent. */
const DRAIN_MS = 10_000;

/** Makes a listener for node:http of a `fetch` handler. */
export function toNodeListener(handler: FetchHandler): RequestListener {
  return async (req, res) => {
    try {
      const request = requestOf(req, res);
      const response = request instanceof Response ? request : await handler(request);
      // Node sends the headers only with the first chunk, which a stream may not have for a while.
      const flush = setTimeout(() => res.writableEnded || res.flushHeaders());
      await sendNodeResponse(res, response).finally(() => clearTimeout(flush));
      // Bun does not close the connection by itself if the response was asynchronous.
      if (/\bclose\b/i.test(req.headers.connection ?? "")) req.socket?.end();
      else if (!req.complete) drain(req);
    } catch (error) {
      console.error("An answer could not be sent:", error);
      res.destroy();
    }
  };
}

/** Reads and drops the rest of a request's body, since the connection's next request follows. */
function drain(req: IncomingMessage): void {
  const { socket } = req;
  const timer = setTimeout(() => req.complete || socket.destroy(), DRAIN_MS).unref();
  let bytes = 0;
  req.once("close", () => req.complete && clearTimeout(timer)).on("data", ({ length }) => {
    if ((bytes += length) > MAX_BODY_BYTES) socket.destroy();
    // A reader that has stopped halfway would pause the request again at each chunk.
    else req.resume();
  }).resume();
}

/** A path, or the full address that a proxy sends. */
function isTarget(text: string): boolean {
  return text.startsWith("/") || (/^https?:\/\/[^/@]+(\/|$)/i.test(text) && URL.canParse(text));
}

function requestOf(req: IncomingMessage, res: ServerResponse): Request | Response {
  if (!isTarget(req.url!)) return errorResponse(400, "The address is malformed");
  try {
    // srvx's `NodeRequest` only imitates a Request, and `new Request()` and `fetch()` refuse it.
    return new NodeRequest({ req, res })._request!;
  } catch {
    return errorResponse(400, "The request's method, path or Host header is malformed");
  }
}

/** Serves the handler on HOST and PORT, until SIGTERM or SIGINT starts a graceful shutdown. */
export function listen(handler: FetchHandler): void {
  const process = builtIn("node:process");
  const host = process.env.HOST || "127.0.0.1";
  const port = process.env.PORT || DEFAULT_PORT;
  function quit(problem: string): never {
    console.error(problem);
    return process.exit(1);
  }
  if (!isPort(port)) {
    quit(`PORT is "${port}"; it must be a number from 0 to 65535`);
  }

  const server = builtIn("node:http").createServer(toNodeListener(handler)).setTimeout(IDLE_MS);
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  const sockets = new Set<Socket>();
  server.on(
    "connection",
    (socket) => sockets.add(socket.on("close", () => sockets.delete(socket))),
  );
  const cannotListen = ({ message }: Error): never =>
    quit(`Cannot listen on ${host}, port ${port} (${message}); set another HOST or PORT`);
  server.once("error", cannotListen).listen(Number(port), host, () => {
    server.off("error", cannotListen);
    const { address, port } = server.address() as AddressInfo;
    console.log(`Listening on http://${address.includes(":") ? `[${address}]` : address}:${port}/`);
    // One request's stray timer or promise must not end all of the others.
    process.on("uncaughtException", (error) => console.error("Uncaught:", error));
  });
  // Once, so that a second signal ends the process at once.
  for (const signal of ["SIGTERM", "SIGINT"]) {
    process.once(signal, () => shutDown(server, sockets, () => process.exit(0)));
  }
}

function shutDown(server: Server, sockets: Set<Socket>, done: () => void): void {
  console.log("Finishing the requests that have begun");
  server.close(done);
  // Node does not count a connection as idle if a browser has opened it ahead and sent nothing.
  for (const socket of sockets) if (!socket.bytesRead) socket.destroy();
  // A connection that is kept alive falls idle only when its answer has gone.
  setInterval(() => server.closeIdleConnections(), 50);
  setTimeout(() => server.closeAllConnections(), SHUTDOWN_MS);
}
