import { encodePath, errorResponse } from "../http.ts";
import { acceptsGzip, isCompressible, MIN_GZIP_BYTES } from "./compress.ts";
import type { HandlerOptions } from "./handler.ts";

/** A file of public/, as the build has found it. */
export interface StaticFile {
  /** Relative to public/. */
  path: string;
  type: string;
  size: number;
  hash: string;
  /** Whether its name changes with its content. */
  isImmutable: boolean;
  /** Whether it is a prerendered page, which fits only the address that it was rendered for. */
  isPage: boolean;
}

/** The bytes from `start` up to `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Where a runtime keeps public/. */
export interface FileStore {
  /** `env` is the argument that the runtime gives the handler after the request. */
  read(
    file: StaticFile,
    range: ByteRange | undefined,
    env: unknown,
  ): Promise<ReadableStream | null>;
  /** The whole file in gzip. A store leaves this out if its runtime compresses by itself. */
  gzipped?(file: StaticFile): Promise<Uint8Array<ArrayBuffer>>;
}

/** A larger file is compressed for each request, and not cached in memory. */
const MAX_CACHED_BYTES = 5_000_000;

/**
 * Serves the files that the build has listed, with ETags, conditional requests and ranges. A
 * request only picks from that list and never names a path on disk, so there can be no path
 * traversal.
 */
export function serveStaticFiles(
  files: StaticFile[],
  base: string,
  store: FileStore,
): HandlerOptions["files"] {
  const byPath = new Map<string, StaticFile>();
  /** From a file's other paths, such as /about/index.html, to its canonical URL. */
  const redirects = new Map<string, string>();
  for (const file of files) {
    const path = decodeURIComponent(base) + file.path;
    if (!file.isPage) byPath.set(path, file);
    if (!path.endsWith("/index.html")) continue;
    const folder = path.slice(0, -"/index.html".length);
    const address = base + encodePath(file.path.slice(0, -"index.html".length));
    byPath.set(`${folder}/`, file);
    // Without the slash, a plain file's relative links would lead out of its folder.
    if (!file.isPage) redirects.set(folder, address);
    else {
      byPath.set(folder, file);
      redirects.set(path, address === base ? base : address.slice(0, -1));
    }
  }

  async function send(file: StaticFile, request: Request, env: unknown): Promise<Response> {
    const { type, size, hash, isImmutable } = file;
    const headers = new Headers({
      "cache-control": isImmutable ? "public, max-age=31536000, immutable" : "no-cache",
      // Weak for text, whose bytes differ with the encoding.
      etag: `${isCompressible(type) ? "W/" : ""}"${hash}"`,
    });
    if (isCompressible(type)) headers.set("vary", "accept-encoding");
    const etag = headers.get("etag")!;
    const required = request.headers.get("if-match") ?? "*";
    if (required !== "*" && !required.split(",").some((tag) => isStrongMatch(tag, etag))) {
      return errorResponse(412, "The file does not match If-Match");
    }
    const known = request.headers.get("if-none-match");
    if (known === "*" || known?.includes(`"${hash}"`)) {
      return new Response(null, { status: 304, headers });
    }
    const range = rangeOf(request, size, etag);
    if (range && range.start >= range.end) {
      return errorResponse(416, "The file has no such range", {
        "content-range": `bytes */${size}`,
      });
    }
    headers.set("content-type", type);
    headers.set("x-content-type-options", "nosniff");
    headers.set("accept-ranges", "bytes");
    headers.set("content-length", `${range ? range.end - range.start : size}`);
    if (range) headers.set("content-range", `bytes ${range.start}-${range.end - 1}/${size}`);
    const init = { status: range ? 206 : 200, headers };
    const isHead = request.method === "HEAD";
    const isCached = !range && isCompressible(type) && size >= MIN_GZIP_BYTES &&
      size <= MAX_CACHED_BYTES;
    if (isCached && store.gzipped && acceptsGzip(request)) {
      const bytes = await store.gzipped(file);
      headers.set("content-encoding", "gzip");
      headers.set("content-length", `${bytes.length}`);
      return new Response(isHead ? null : bytes, init);
    }
    return new Response(isHead ? null : await store.read(file, range, env), init);
  }

  return (path, request, [env]) => {
    const [file, address] = [byPath.get(path), redirects.get(path)];
    if (!file && !address) return;
    const { pathname, search } = new URL(request.url);
    // For the router an encoded slash is a part of a segment, so it leads into no folder here.
    if (/%2f/i.test(pathname)) return;
    if (file) return send(file, request, env);
    const headers = { location: address + search, "cache-control": "no-cache" };
    return Promise.resolve(new Response(null, { status: 301, headers }));
  };
}

/** A weak ETag does not promise the same bytes, so it matches nothing. */
function isStrongMatch(given: string, etag: string): boolean {
  return given.trim() === etag && !etag.startsWith("W/");
}

/** The one range that a GET asks for, as a video player does. Any other gets the whole file. */
function rangeOf({ method, headers }: Request, size: number, etag: string): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(headers.get("range") ?? "") ?? [];
  const condition = headers.get("if-range");
  const isStale = condition !== null && !isStrongMatch(condition, etag);
  if (method !== "GET" || (!first && !last) || isStale) return;
  if (!first) return { start: Math.max(size - Number(last), 0), end: size };
  return { start: Number(first), end: last ? Math.min(Number(last) + 1, size) : size };
}
