import {
  type ClientRequest,
  type IncomingHttpHeaders,
  type IncomingMessage,
  request as requestHttp,
  type ServerResponse,
  STATUS_CODES,
} from "node:http";
import { request as requestHttps } from "node:https";
import { type Duplex, pipeline } from "node:stream";
import { oneLine } from "../../project/errors.ts";

/** Longer than a long poll. Once an answer has begun, it may take any time. */
const PATIENCE_MS = 60_000;

/** These speak of one connection, and not of the message. */
const HOP_BY_HOP = /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|expect)$/;

/** Another server, and what to ask it. */
export interface Destination {
  url: URL;
  /** In place of that of `url`, and sent as it is written. */
  path?: string;
  headers: IncomingHttpHeaders;
  patienceMs?: number;
}

function endToEnd(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.test(name)));
}

/** Makes a request look as if a page of the server at `url` had sent it. */
export function addressedTo(url: URL, { headers: given }: IncomingMessage): Destination {
  const { host, origin } = given;
  const headers = { ...given, host: url.host, "x-forwarded-host": host };
  // Another site's origin stays, so that the server can still refuse it.
  if (origin === `http://${host}`) headers.origin = url.origin;
  return { url, headers };
}

/** Sends a request on. `fail` hears if no answer begins, and the terminal too. */
function send(
  { method }: IncomingMessage,
  { url, path = url.pathname + url.search, headers, patienceMs = PATIENCE_MS }: Destination,
  fail: (status: number, text: string) => void,
): { outgoing: ClientRequest; wait(): void; abandon(): void } {
  const open = url.protocol === "https:" ? requestHttps : requestHttp;
  // A connection that is kept may be to a server that has since been restarted.
  const outgoing = open(url, { method, path, headers, agent: false });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isSettled = false;
  function settle(): void {
    isSettled = true;
    clearTimeout(timer);
  }
  function abandon(): void {
    settle();
    outgoing.destroy();
  }
  function giveUp(status: number, problem: string): void {
    if (isSettled) return;
    abandon();
    const text = `${method} ${path.replace(/\?.*/, "")}: ${url.origin} ${problem}`;
    console.error(`error: ${text}`);
    fail(status, text);
  }
  function wait(): void {
    clearTimeout(timer);
    if (isSettled) return;
    timer = setTimeout(giveUp, patienceMs, 504, `gave no answer in ${patienceMs / 1000} s`);
  }
  outgoing.on("response", settle).on("error", (error: NodeJS.ErrnoException) => {
    const isDown = error.code === "ECONNREFUSED";
    const cause = oneLine(error.message || String(error.code));
    giveUp(502, isDown ? "refused the connection; is it running?" : `gave no answer (${cause})`);
  });
  if (headers.upgrade) outgoing.on("upgrade", settle);
  wait();
  return { outgoing, wait, abandon };
}

/** Answers a request by another server. Both bodies are streamed. */
export function forward(request: IncomingMessage, response: ServerResponse, to: Destination): void {
  const headers = endToEnd(to.headers);
  // Node would send the body of a DELETE, say, with nothing to mark its end.
  if (request.headers["transfer-encoding"]) headers["transfer-encoding"] = "chunked";
  const { outgoing, wait, abandon } = send(request, { ...to, headers }, (status, text) => {
    request.unpipe().resume();
    response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(text);
  });
  outgoing.on("response", (answer) => {
    const headers = endToEnd(answer.headers);
    // The browser should stay here, where its cookies and the app are.
    if (headers.location?.startsWith(`${to.url.origin}/`)) {
      headers.location = `http://${request.headers.host}` +
        headers.location.slice(to.url.origin.length);
    }
    response.writeHead(answer.statusCode!, headers).flushHeaders();
    // If either side breaks off, so does the other: half an answer must not pass for a whole one.
    pipeline(answer, response, () => {});
  });
  response.on("close", abandon);
  // The server cannot be expected to answer while an upload goes on.
  request.on("data", wait).pipe(outgoing);
}

/** Joins a WebSocket, or another upgraded connection, to another server. */
export function tunnel(
  request: IncomingMessage,
  socket: Duplex,
  early: Uint8Array,
  to: Destination,
): void {
  const { outgoing, abandon } = send(request, to, (...why) => refuseUpgrade(socket, ...why));
  socket.on("close", abandon);
  outgoing.on("upgrade", (answer, other, rest) => {
    socket.write(headOf(101, answer.headers));
    socket.write(rest);
    other.write(early);
    pipeline(socket, other, () => socket.destroy());
    pipeline(other, socket, () => other.destroy());
  });
  outgoing.on("response", (answer) => {
    socket.write(headOf(answer.statusCode!, { ...endToEnd(answer.headers), connection: "close" }));
    pipeline(answer, socket, () => socket.destroy());
  });
  outgoing.end();
}

/** Answers on the bare connection of a request for an upgrade, and closes it. */
export function refuseUpgrade(socket: Duplex, status: number, text: string): void {
  const head = headOf(status, { "content-type": "text/plain; charset=utf-8", connection: "close" });
  socket.end(head + text, () => socket.destroy());
}

function headOf(status: number, headers: IncomingHttpHeaders): string {
  const lines = Object.entries(headers)
    .flatMap(([name, values]) => [values].flat().map((value) => `${name}: ${value}\r\n`));
  return `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ""}\r\n${lines.join("")}\r\n`;
}
