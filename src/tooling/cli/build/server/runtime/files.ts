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
  for (const file of files) {
    const path = decodeURIComponent(base) + file.path;
    byPath.set(path, file);
    if (!path.endsWith("/index.html")) continue;
    const folder = path.slice(0, -"/index.html".length);
    byPath.set(folder, file).set(`${folder}/`, file);
  }

  async function send(file: BuiltFile, request: Request, env: Env | undefined): Promise<Response> {
    const { path, type, size, hash, isImmutable } = file;
    const headers = new Headers({
      "cache-control": isImmutable ? "public, max-age=31536000, immutable" : "no-cache",
      // Weak for text, whose bytes differ with the encoding.
      etag: `${isText(type) ? "W/" : ""}"${hash}"`,
    });
    if (isText(type)) headers.set("vary", "accept-encoding");
    const known = request.headers.get("if-none-match");
    if (known === "*" || known?.includes(`"${hash}"`)) {
      return new Response(null, { status: 304, headers });
    }
    const span = spanOf(request, size, headers.get("etag")!);
    if (span && span.start >= span.end) {
      return refusal(416, "The file has no such range", { "content-range": `bytes */${size}` });
    }
    headers.set("content-type", type);
    headers.set("x-content-type-options", "nosniff");
    headers.set("accept-ranges", "bytes");
    headers.set("content-length", `${span ? span.end - span.start : size}`);
    if (span) headers.set("content-range", `bytes ${span.start}-${span.end - 1}/${size}`);
    const init = { status: span ? 206 : 200, headers };
    if (request.method === "HEAD") return new Response(null, init);
    if (IS_WORKERD) return new Response(await fromBinding(path, span, env), init);
    const isKept = !span && isText(type) && size >= MIN_BYTES && size <= MAX_KEPT_BYTES;
    if (!isKept || !acceptsGzip(request)) return new Response(await disk.read(file, span), init);
    const bytes = await disk.gzipped(file);
    headers.set("content-encoding", "gzip");
    headers.set("content-length", `${bytes.length}`);
    return new Response(bytes, init);
  }

  return (path, request, [env]) => {
    const file = byPath.get(path);
    return file && send(file, request, env as Env | undefined);
  };
}

/** The one range that is asked for, as a video player does. Any other wish gets the whole file. */
function spanOf({ headers }: Request, size: number, etag: string): Span | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(headers.get("range") ?? "") ?? [];
  if ((!first && !last) || (headers.get("if-range") ?? etag) !== etag) return;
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
  discard(response);
  throw new Error(`The binding ASSETS answers ${response.status} for public/${path}`);
}
