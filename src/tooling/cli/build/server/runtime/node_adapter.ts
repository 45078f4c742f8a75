import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { NodeRequest, sendNodeResponse } from "srvx/node";
import type { Handler } from "./handler.ts";
import { refusal } from "./replies.ts";

/** Lets a server of node:http answer with a fetch handler. */
export function toListener(handler: Handler): RequestListener {
  return async (req, res) => {
    try {
      const request = requestOf(req, res);
      await sendNodeResponse(res, request instanceof Response ? request : await handler(request));
    } catch (error) {
      console.error("An answer could not be sent:", error);
      res.destroy();
    }
  };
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
