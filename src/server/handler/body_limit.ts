import { cancelBody, errorResponse } from "../http.ts";

export const MAX_BODY_BYTES = 10_000_000;

function tooLarge(): Response {
  return errorResponse(413, `The request's body is over the limit of ${MAX_BODY_BYTES / 1e6} MB`);
}

/** Middleware that answers 413 if the body is too large, even if `next` catches the failed read. */
export async function withinBodyLimit(
  request: Request,
  next: (request: Request) => Promise<Response>,
): Promise<Response> {
  const length = request.headers.get("content-length");
  if (Number(length) > MAX_BODY_BYTES) return tooLarge();
  // The runtime enforces Content-Length, so only a chunked body has to be counted.
  const isStated = length !== null && !request.headers.has("transfer-encoding");
  if (isStated || !request.body) return await next(request);

  let bytes = 0;
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  // This stream reads only on demand, since a runtime best cleans up an untouched body. It has
  // no `cancel`, since cancelling the request would drop the connection before the 413 is sent.
  const body = new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const { done, value } = await (reader ??= request.body!.getReader()).read();
      if (done) return controller.close();
      bytes += value.byteLength;
      if (bytes > MAX_BODY_BYTES) throw new RangeError("The request's body is over the limit");
      controller.enqueue(value);
    },
  }, { highWaterMark: 0 });
  try {
    const response = await next(new Request(request, { body, duplex: "half" } as RequestInit));
    if (bytes <= MAX_BODY_BYTES) return response;
    cancelBody(response);
  } catch (error) {
    if (bytes <= MAX_BODY_BYTES) throw error;
  }
  return tooLarge();
}
