import { unknownBody } from "../../../../../server/unknown_body.ts";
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

/**
 * The response with its text in gzip, if the client takes that. The answer to a HEAD, and a 304,
 * get the headers that the whole answer would have.
 */
export function encoded(request: Request, response: Response): Response {
  const { status, statusText, headers: given } = response;
  if (given.has("content-encoding") || given.get("cache-control")?.includes("no-transform")) {
    return response;
  }
  if (status === 304) return notModified(request, response);
  const isBareHead = request.method === "HEAD" && !response.body &&
    !/^(101|20[45])$/.test(`${status}`);
  const body = isBareHead ? unknownBody() : response.body;
  if (!body) return response;
  const type = given.get("content-type") ?? "";
  const length = given.get("content-length");
  // workerd's encoder holds a stream back, so it gets only what is read whole.
  const isHeld = IS_WORKERD && !length && !/\/(html|json)\b/.test(type);
  if (isHeld || status === 206 || !isText(type) || Number(length ?? Infinity) < MIN_BYTES) {
    return isBareHead && !length ? new Response(body, response) : response;
  }

  const headers = varying(given);
  const init = { status, statusText, headers };
  if (!acceptsGzip(request)) return new Response(length ? response.body : body, init);
  headers.set("content-encoding", "gzip");
  headers.delete("content-length");
  const etag = headers.get("etag");
  if (etag?.startsWith('"')) headers.set("etag", `W/${etag}`);
  // workerd itself encodes a body as its header says.
  return new Response(IS_WORKERD || isBareHead ? body : body.pipeThrough(gzip()), init);
}

/** A 304 does not say what it stands for, but the client's tag is weak if that was compressed. */
function notModified(request: Request, { statusText, headers: given }: Response): Response {
  const headers = varying(given);
  const weak = `W/${given.get("etag")}`;
  if (request.headers.get("if-none-match")?.includes(weak)) headers.set("etag", weak);
  return new Response(null, { status: 304, statusText, headers });
}

function varying(given: Headers): Headers {
  const headers = new Headers(given);
  if (!/accept-encoding|\*/i.test(headers.get("vary") ?? "")) {
    headers.append("vary", "accept-encoding");
  }
  return headers;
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
