import { unknownBody } from "../http.ts";
import { builtIn, IS_WORKERD } from "./runtime.ts";

/** Server-sent events are left out, since proxies buffer them when they are compressed. */
const TEXT = /^text\/(?!event-stream)|^[^;]*\b(json|xml|javascript|wasm)\s*(;|$)/i;
/** Below this, gzip saves no packet. */
export const MIN_GZIP_BYTES = 1024;

export function isCompressible(type: string): boolean {
  return TEXT.test(type);
}

export function acceptsGzip({ headers }: Request): boolean {
  return /(^|,)\s*gzip\s*(,|$|;\s*q=(1|0\.\d*[1-9]))/i.test(headers.get("accept-encoding") ?? "");
}

/**
 * Compresses a text response with gzip, if the client accepts that. The response to a HEAD, and a
 * 304, get the headers that the full response would have.
 */
export function compress(request: Request, response: Response): Response {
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
  // workerd's encoder buffers, which would stall a stream. So it gets only what clients read whole.
  const wouldStall = IS_WORKERD && !length && !/\/(html|json)\b/.test(type);
  if (
    wouldStall || status === 206 || !isCompressible(type) ||
    Number(length ?? Infinity) < MIN_GZIP_BYTES
  ) {
    return isBareHead && !length ? new Response(body, response) : response;
  }

  const headers = withVary(given);
  const init = { status, statusText, headers };
  if (!acceptsGzip(request)) return new Response(length ? response.body : body, init);
  headers.set("content-encoding", "gzip");
  headers.delete("content-length");
  const etag = headers.get("etag");
  if (etag?.startsWith('"')) headers.set("etag", `W/${etag}`);
  // workerd compresses a body by itself when it sees Content-Encoding.
  return new Response(IS_WORKERD || isBareHead ? body : body.pipeThrough(gzip()), init);
}

/** A 304 has no content type. If the client's ETag is the weak one, its copy was compressed. */
function notModified(request: Request, { statusText, headers: given }: Response): Response {
  const headers = withVary(given);
  const weak = `W/${given.get("etag")}`;
  if (request.headers.get("if-none-match")?.includes(weak)) headers.set("etag", weak);
  return new Response(null, { status: 304, statusText, headers });
}

function withVary(given: Headers): Headers {
  const headers = new Headers(given);
  if (!/accept-encoding|\*/i.test(headers.get("vary") ?? "")) {
    headers.append("vary", "accept-encoding");
  }
  return headers;
}

/** Unlike a `CompressionStream`, this flushes each chunk at once, so a page still streams. */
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
