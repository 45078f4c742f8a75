import { IS_WORKERD } from "./built_in.ts";
import { acceptsGzip, isText, MIN_BYTES } from "./compress.ts";
import { Disk, type Span } from "./disk.ts";
import type { Site } from "./handler.ts";
import { discard, refusal } from "./replies.ts";
import { encodePath } from "./address.ts";

/** A file of public/, as the build has found it. */
export interface BuiltFile {
  /** From public/. */
  path: string;
  type: string;
  size: number;
  hash: string;
  /** Whether its name changes with its content. */
  isImmutable: boolean;
  /** Whether it is a prerendered page, which fits only the address that it was rendered for. */
  isPage: boolean;
}

/** What workerd has in place of a file system. */
interface Env {
  ASSETS?: { fetch(url: string, init: RequestInit): Promise<Response> };
}

/** Larger text is compressed as it goes, and not kept. */
const MAX_KEPT_BYTES = 5_000_000;

/** Serves the listed files. A request only picks from the list, so no path can lead out of it. */
export function serveFiles(files: BuiltFile[], base: string, serverUrl: string): Site["files"] {
  const disk = new Disk(serverUrl);
  const byPath = new Map<string, BuiltFile>();
  /** For a path that is only another name of a file, the file's true address. */
  const aliases = new Map<string, string>();
  for (const file of files) {
    const path = decodeURIComponent(base) + file.path;
    if (!file.isPage) byPath.set(path, file);
    if (!path.endsWith("/index.html")) continue;
    const folder = path.slice(0, -"/index.html".length);
    const address = base + encodePath(file.path.slice(0, -"index.html".length));
    byPath.set(`${folder}/`, file);
    // Without the slash, a plain file's relative links would lead out of its folder.
    if (!file.isPage) aliases.set(folder, address);
    else {
      byPath.set(folder, file);
      aliases.set(path, address === base ? base : address.slice(0, -1));
    }
  }

  async function send(file: BuiltFile, request: Request, env: Env | undefined): Promise<Response> {
    const { path, type, size, hash, isImmutable } = file;
    const headers = new Headers({
      "cache-control": isImmutable ? "public, max-age=31536000, immutable" : "no-cache",
      // Weak for text, whose bytes differ with the encoding.
      etag: `${isText(type) ? "W/" : ""}"${hash}"`,
    });
    if (isText(type)) headers.set("vary", "accept-encoding");
    const etag = headers.get("etag")!;
    const required = request.headers.get("if-match") ?? "*";
    if (required !== "*" && !required.split(",").some((tag) => isStrongMatch(tag, etag))) {
      return refusal(412, "The file does not match If-Match");
    }
    const known = request.headers.get("if-none-match");
    if (known === "*" || known?.includes(`"${hash}"`)) {
      return new Response(null, { status: 304, headers });
    }
    const span = spanOf(request, size, etag);
    if (span && span.start >= span.end) {
      return refusal(416, "The file has no such range", { "content-range": `bytes */${size}` });
    }
    headers.set("content-type", type);
    headers.set("x-content-type-options", "nosniff");
    headers.set("accept-ranges", "bytes");
    headers.set("content-length", `${span ? span.end - span.start : size}`);
    if (span) headers.set("content-range", `bytes ${span.start}-${span.end - 1}/${size}`);
    const init = { status: span ? 206 : 200, headers };
    const isHead = request.method === "HEAD";
    const isKept = !span && isText(type) && size >= MIN_BYTES && size <= MAX_KEPT_BYTES;
    if (isKept && !IS_WORKERD && acceptsGzip(request)) {
      const bytes = await disk.gzipped(file);
      headers.set("content-encoding", "gzip");
      headers.set("content-length", `${bytes.length}`);
      return new Response(isHead ? null : bytes, init);
    }
    if (isHead) return new Response(null, init);
    const body = IS_WORKERD ? fromBinding(path, span, env) : disk.read(file, span);
    return new Response(await body, init);
  }

  return (path, request, [env]) => {
    const [file, address] = [byPath.get(path), aliases.get(path)];
    if (!file && !address) return;
    const { pathname, search } = new URL(request.url);
    // To a router that is a part of one name, and no way into a folder.
    if (/%2f/i.test(pathname)) return;
    if (file) return send(file, request, env as Env | undefined);
    const headers = { location: address + search, "cache-control": "no-cache" };
    return Promise.resolve(new Response(null, { status: 301, headers }));
  };
}

/** A weak tag does not promise the same bytes, so it matches nothing. */
function isStrongMatch(given: string, etag: string): boolean {
  return given.trim() === etag && !etag.startsWith("W/");
}

/** The one range that a GET asks for, as a video player does. Any other wish gets the whole file. */
function spanOf({ method, headers }: Request, size: number, etag: string): Span | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(headers.get("range") ?? "") ?? [];
  const condition = headers.get("if-range");
  const isStale = condition !== null && !isStrongMatch(condition, etag);
  if (method !== "GET" || (!first && !last) || isStale) return;
  if (!first) return { start: Math.max(size - Number(last), 0), end: size };
  return { start: Number(first), end: last ? Math.min(Number(last) + 1, size) : size };
}

async function fromBinding(
  path: string,
  span: Span | undefined,
  env: Env | undefined,
): Promise<Response["body"]> {
  if (!env?.ASSETS) throw new Error("workerd has no file system; bind public/ as ASSETS");
  const address = `http://assets.invalid/${encodePath(path)}`;
  const headers: HeadersInit = span ? { range: `bytes=${span.start}-${span.end - 1}` } : {};
  const response = await env.ASSETS.fetch(address, { headers });
  if (response.status === (span ? 206 : 200)) return response.body;
  // A binding may answer any range with the whole file.
  if (span && response.status === 200) return response.body!.pipeThrough(cutTo(span));
  discard(response);
  throw new Error(`The binding ASSETS answers ${response.status} for public/${path}`);
}

function cutTo({ start, end }: Span): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  let at = 0;
  return new TransformStream({
    transform(piece, output): void {
      const wanted = piece.slice(Math.max(start - at, 0), end - at);
      if (wanted.length) output.enqueue(wanted);
      at += piece.length;
      if (at >= end) output.terminate();
    },
  });
}
