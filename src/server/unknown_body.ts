/** The body of an answer to HEAD whose length is not known. For `null`, Deno would state 0. */
export function unknownBody(): ReadableStream<Uint8Array> {
  return new ReadableStream({ pull: (controller) => controller.close() }, { highWaterMark: 0 });
}
