import { discard, refusal } from "./replies.ts";

export const MAX_BODY_BYTES = 10_000_000;

function tooLarge(): Response {
  return refusal(413, `The request's body is over the limit of ${MAX_BODY_BYTES / 1e6} MB`);
}

/** Answers with a 413 if the body is too large, whatever `answer` makes of a read that fails. */
export async function withinBodyLimit(
  request: Request,
  answer: (request: Request) => Promise<Response>,
): Promise<Response> {
  const length = request.headers.get("content-length");
  if (Number(length) > MAX_BODY_BYTES) return tooLarge();
  // The runtime holds a client to a length that it has stated.
  const isStated = length !== null && !request.headers.has("transfer-encoding");
  if (isStated || !request.body) return await answer(request);

  let bytes = 0;
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  // It reads only when asked, since a runtime disposes best of a body that nothing has touched. It
  // passes no cancel on, which would drop the connection before the client has its answer.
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
    const response = await answer(new Request(request, { body, duplex: "half" } as RequestInit));
    if (bytes <= MAX_BODY_BYTES) return response;
    discard(response);
  } catch (error) {
    if (bytes <= MAX_BODY_BYTES) throw error;
  }
  return tooLarge();
}
