// Where each runtime keeps public/: on disk in Node, Deno and Bun, and behind a binding in workerd.
import { builtIn } from "../handler/runtime.ts";
import type { ByteRange, FileStore, StaticFile } from "../handler/static_files.ts";
import { cancelBody, encodePath } from "../http.ts";

const CHUNK_BYTES = 65_536;

/** Reads the folder public/ that lies beside the server, whatever the working directory is. */
export class DiskStore implements FileStore {
  #gzipped = new Map<string, Uint8Array<ArrayBuffer>>();

  constructor(private serverUrl: string) {}

  /** The stream has backpressure: it reads no faster than the client does. */
  async read({ path, size }: StaticFile, range?: ByteRange): Promise<ReadableStream<Uint8Array>> {
    const url = new URL(`./public/${encodePath(path)}`, this.serverUrl);
    const file = await builtIn("node:fs").promises.open(url);
    if ((await file.stat()).size !== size) {
      await file.close();
      throw new Error(`public/${path} has changed since the build; build again`);
    }
    let { start: at, end } = range ?? { start: 0, end: size };
    return new ReadableStream({
      async pull(controller): Promise<void> {
        let isOver = true;
        try {
          const chunk = new Uint8Array(Math.min(end - at, CHUNK_BYTES));
          const { bytesRead } = await file.read(chunk, 0, chunk.length, at);
          if (bytesRead) controller.enqueue(chunk.subarray(0, bytesRead));
          at += bytesRead;
          isOver = !bytesRead || at === end;
          if (isOver) controller.close();
        } finally {
          if (isOver) await file.close();
        }
      },
      cancel: () => file.close(),
    });
  }

  /** A file is compressed once, and then comes from memory. */
  async gzipped(file: StaticFile): Promise<Uint8Array<ArrayBuffer>> {
    if (!this.#gzipped.has(file.path)) {
      const bytes = new Uint8Array(await new Response(await this.read(file)).arrayBuffer());
      this.#gzipped.set(file.path, new Uint8Array(builtIn("node:zlib").gzipSync(bytes)));
    }
    return this.#gzipped.get(file.path)!;
  }
}

interface WorkerdEnv {
  ASSETS?: { fetch(url: string, init: RequestInit): Promise<Response> };
}

export const WORKERD_STORE: FileStore = {
  async read({ path }, range, env) {
    const assets = (env as WorkerdEnv | undefined)?.ASSETS;
    if (!assets) throw new Error("workerd has no file system; bind public/ as ASSETS");
    const address = `http://assets.invalid/${encodePath(path)}`;
    const headers: HeadersInit = range ? { range: `bytes=${range.start}-${range.end - 1}` } : {};
    const response = await assets.fetch(address, { headers });
    if (response.status === (range ? 206 : 200)) return response.body;
    // A binding may answer any range with the whole file.
    if (range && response.status === 200) return response.body!.pipeThrough(cutTo(range));
    cancelBody(response);
    throw new Error(`The binding ASSETS answers ${response.status} for public/${path}`);
  },
};

function cutTo({ start, end }: ByteRange): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  let at = 0;
  return new TransformStream({
    transform(chunk, output): void {
      const wanted = chunk.slice(Math.max(start - at, 0), end - at);
      if (wanted.length) output.enqueue(wanted);
      at += chunk.length;
      if (at >= end) output.terminate();
    },
  });
}
