// Small pieces of HTTP that the renderer, the handler, its adapters and `mortise dev` share.

/** A plain-text error. `text` goes to the client, so it must not reveal the server's internals. */
export function errorResponse(
  status: number,
  text: string,
  headers?: Record<string, string>,
): Response {
  return new Response(`${text}\n`, {
    status,
    headers: {
      "content-type": "text/plain; charset=utf-8",
      "cache-control": "no-store",
      "x-content-type-options": "nosniff",
      ...headers,
    },
  });
}

export function internalError(): Response {
  return errorResponse(500, "The server failed to answer this request");
}

/** Frees the file or the render behind a response that will not be sent. */
export function cancelBody(response: Response | undefined): void {
  response?.body?.cancel().catch(() => {});
}

/** Whether a request with this `Accept` header is a browser's navigation, and not a script's. */
export function acceptsHtml(accept: string | null | undefined): boolean {
  return !!accept?.includes("text/html");
}

export function isPort(text: string): boolean {
  return /^\d+$/.test(text) && Number(text) <= 65_535;
}

/** Percent-encodes a file's path for a URL. */
export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** The body for a HEAD whose length is not known. For `null`, Deno would send Content-Length: 0. */
export function unknownBody(): ReadableStream<Uint8Array> {
  return new ReadableStream({ pull: (controller) => controller.close() }, { highWaterMark: 0 });
}
