import { discard, refusal } from "./replies.ts";

const MAX_BYTES = 10_000_000;

function tooLarge(): Response {
  return refusal(413, `The request's body is over the limit of ${MAX_BYTES / 1e6} MB`);
}

/** Answers with a 413 if the body is too large, whatever `answer` makes of a read that fails. */
export async function withinBodyLimit(
  request: Request,
  answer: (request: Request) => Promise<Response>,
): Promise<Response> {
  const length = request.headers.get("content-length");
  if (Number(length) > MAX_BYTES) return tooLarge();
  // The runtime holds a client to a length that it has stated.
  const isStated = length !== null && !request.headers.has("transfer-encoding");
  if (isStated || !request.body) return await answer(request);

  let bytes = 0;
  const body = request.body.pipeThrough(
    new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, controller): void {
        bytes += chunk.byteLength;
        if (bytes > MAX_BYTES) throw new RangeError("The request's body is over the limit");
        controller.enqueue(chunk);
      },
    }),
    // Cancelling would drop the connection before the client has its answer.
    { preventCancel: true },
  );
  try {
    const response = await answer(new Request(request, { body, duplex: "half" } as RequestInit));
    if (bytes <= MAX_BYTES) return response;
    discard(response);
  } catch (error) {
    if (bytes <= MAX_BYTES) throw error;
  }
  return tooLarge();
}
