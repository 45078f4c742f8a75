import { builtIn, IS_WORKERD } from "./built_in.ts";

/** An event stream is left alone, since proxies hold back a compressed one. */
const TEXT = /^text\/(?!event-stream)|^[^;]*\b(json|xml|javascript|wasm)\s*(;|$)/i;
/** Below this, gzip saves no packet. */
export const MIN_BYTES = 1024;

export function isText(type: string): boolean {
  return TEXT.test(type);
}

export function acceptsGzip({ headers }: Request): boolean {
  return /(^|,)\s*gzip\s*(,|$|;\s*q=(1|0\.\d*[1-9]))/i.test(headers.get("accept-encoding") ?? "");
}

/** The response with its text in gzip, if the client takes that. */
export function compressed(request: Request, response: Response): Response {
  const { status, statusText, headers: given } = response;
  const type = given.get("content-type") ?? "";
  // workerd's encoder holds a stream back, so it gets only what is read whole.
  const isHeld = IS_WORKERD && !given.has("content-length") && !/\/(html|json)\b/.test(type);
  const isLeft = isHeld || status === 206 || given.has("content-encoding") ||
    !isText(type) ||
    Number(given.get("content-length") ?? Infinity) < MIN_BYTES ||
    given.get("cache-control")?.includes("no-transform");
  if (isLeft || !response.body) return response;
  // A cache may give plain text to anyone, so only the compressed answer has to say that it varies.
  if (!acceptsGzip(request)) return response;

  const headers = new Headers(given);
  headers.set("content-encoding", "gzip");
  headers.delete("content-length");
  if (!/accept-encoding|\*/i.test(headers.get("vary") ?? "")) {
    headers.append("vary", "accept-encoding");
  }
  const etag = headers.get("etag");
  if (etag?.startsWith('"')) headers.set("etag", `W/${etag}`);
  // workerd itself encodes a body as its header says.
  const body = IS_WORKERD ? response.body : response.body.pipeThrough(gzip());
  return new Response(body, { status, statusText, headers });
}

/** Unlike a `CompressionStream`, this passes each piece on at once, so a stream stays one. */
function gzip(): TransformStream<Uint8Array, Uint8Array> {
  const { createGzip, constants } = builtIn("node:zlib");
  const ready: Uint8Array[] = [];
  const encoder = createGzip({ flush: constants.Z_SYNC_FLUSH })
    .on("data", (bytes) => ready.push(bytes));
  async function after(
    work: (done: () => void) => void,
    output: TransformStreamDefaultController<Uint8Array>,
  ): Promise<void> {
    await new Promise<void>((resolve, reject) => {
      encoder.removeAllListeners("error").on("error", reject);
      work(resolve);
    });
    for (const bytes of ready.splice(0)) output.enqueue(bytes);
  }
  return new TransformStream({
    transform: (piece, output) => after((done) => encoder.write(piece, done), output),
    flush: (output) => after((done) => encoder.once("end", done).end(), output),
  });
}
