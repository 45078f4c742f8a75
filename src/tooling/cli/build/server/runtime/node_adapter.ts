import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { NodeRequest, sendNodeResponse } from "srvx/node";
import { MAX_BODY_BYTES } from "./body_limit.ts";
import type { Handler } from "./handler.ts";
import { refusal } from "./replies.ts";

/** How long the rest of a request's body may take, once the request has its answer. */
const DRAIN_MS = 10_000;

/** Lets a server of node:http answer with a fetch handler. */
export function toListener(handler: Handler): RequestListener {
  return async (req, res) => {
    try {
      const request = requestOf(req, res);
      const response = request instanceof Response ? request : await handler(request);
      // Node holds the headers back for the body's first piece, which a stream may not have yet.
      const flush = setTimeout(() => res.writableEnded || res.flushHeaders());
      await sendNodeResponse(res, response).finally(() => clearTimeout(flush));
      // Bun forgets this for an answer that was not ready at once.
      if (/\bclose\b/i.test(req.headers.connection ?? "")) req.socket?.end();
      else if (!req.complete) drain(req);
    } catch (error) {
      console.error("An answer could not be sent:", error);
      res.destroy();
    }
  };
}

/** The connection's next request lies behind the rest of this one's body, which no one may want. */
function drain(req: IncomingMessage): void {
  const { socket } = req;
  const timer = setTimeout(() => req.complete || socket.destroy(), DRAIN_MS).unref();
  let bytes = 0;
  req.once("close", () => req.complete && clearTimeout(timer)).on("data", ({ length }) => {
    if ((bytes += length) > MAX_BODY_BYTES) socket.destroy();
    // A reader that has stopped pauses it at each piece.
    else req.resume();
  }).resume();
}

/** A path, or the full address that a proxy sends. */
function isTarget(text: string): boolean {
  return text.startsWith("/") || (/^https?:\/\/[^/@]+(\/|$)/i.test(text) && URL.canParse(text));
}

function requestOf(req: IncomingMessage, res: ServerResponse): Request | Response {
  if (!isTarget(req.url!)) return refusal(400, "The address is malformed");
  try {
    // srvx's own is only a likeness, which `new Request(request)` and `fetch(request)` refuse.
    return new NodeRequest({ req, res })._request!;
  } catch {
    return refusal(400, "The request's method, path or Host header is malformed");
  }
}
