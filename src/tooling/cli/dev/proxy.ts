import type { Buffer } from "node:buffer";
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { urlToHttpOptions } from "node:url";
import { createProxyServer, type ProxyServer } from "httpxy";
import { oneLine } from "../../project/errors.ts";

const TEXT = "text/plain; charset=utf-8";

/** Rewrites a request for `url`, as if a page of that server had sent it. */
export function readdress(request: IncomingMessage, url: URL): void {
  const { headers } = request;
  // Another site's origin stays, so that the server can still refuse it.
  if (headers.origin === `http://${headers.host}`) headers.origin = url.origin;
  Object.assign(headers, { host: url.host, "x-forwarded-host": headers.host });
  request.url = url.pathname + url.search;
}

/** Proxies a request to the server of `url`. Both bodies are streamed. */
export function forward(request: IncomingMessage, response: ServerResponse, url: URL): void {
  const proxy = proxyFor(request, url, (text) => {
    request.unpipe().resume();
    if (response.headersSent) response.destroy();
    else response.writeHead(502, { "content-type": TEXT }).end(text);
  });
  proxy.on("proxyRes", ({ headers }) => {
    // It says "close", which is not meant for the browser's connection.
    delete headers.connection;
    // The browser should stay here. `autoRewrite` would also resolve a relative address, wrongly.
    if (headers.location?.startsWith(`${url.origin}/`)) {
      const host = request.headers["x-forwarded-host"] ?? request.headers.host;
      headers.location = `http://${host}${headers.location.slice(url.origin.length)}`;
    }
  });
  // An event stream may have no first event for a long time.
  response.once("pipe", () => response.flushHeaders());
  proxy.web(request, response).catch(() => response.destroy());
}

/** Joins a WebSocket to the server of `url`. */
export function tunnel(request: IncomingMessage, socket: Duplex, early: Buffer, url: URL): void {
  let isAnswered = false;
  proxyFor(request, url, (text) => isAnswered ? socket.destroy() : refuseUpgrade(socket, 502, text))
    .on("open", () => isAnswered = true)
    .ws(request, socket as Socket, {}, early);
}

/** Answers on the bare connection of a request for an upgrade, and closes it. */
export function refuseUpgrade(socket: Duplex, status: number, text: string): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\ncontent-type: ${TEXT}`;
  socket.end(`${head}\r\nconnection: close\r\n\r\n${text}`, () => socket.destroy());
}

/** If the server gives no complete response, this logs that and calls `fail`. */
function proxyFor(request: IncomingMessage, url: URL, fail: (text: string) => void): ProxyServer {
  // Not the URL itself, whose `hostname` has an IPv6 address in brackets.
  const { protocol, hostname, port } = urlToHttpOptions(url);
  const target = { protocol: protocol!, hostname: hostname!, port: port! };
  // No keep-alive, since the server may be restarted between two requests.
  return createProxyServer({ target, agent: false }).on("error", (error: NodeJS.ErrnoException) => {
    // The browser has left, and taken the request with it.
    if (request.socket.destroyed) return;
    const problem = error.code === "ECONNREFUSED"
      ? "refused the connection; is it running?"
      : `gave no answer (${oneLine(error.message || String(error.code))})`;
    const text = `${request.method} ${request.url!.replace(/\?.*/, "")}: ${url.origin} ${problem}`;
    console.error(`error: ${text}`);
    fail(text);
  });
}
