import { builtIn } from "./built_in.ts";
import { encodePath } from "./address.ts";

/** The bytes from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
}

interface Listed {
  path: string;
  size: number;
}

const PIECE_BYTES = 65_536;

/** Reads the folder public/ that lies beside the server, wherever that was started from. */
export class Disk {
  #serverUrl: string;
  #gzipped = new Map<string, Uint8Array<ArrayBuffer>>();

  constructor(serverUrl: string) {
    this.#serverUrl = serverUrl;
  }

  /** It reads no faster than the client does. */
  async read({ path, size }: Listed, span?: Span): Promise<ReadableStream<Uint8Array>> {
    const encoded = encodePath(path);
    const url = new URL(`./public/${encoded}`, this.#serverUrl);
    const file = await builtIn("node:fs").promises.open(url);
    if ((await file.stat()).size !== size) {
      await file.close();
      throw new Error(`public/${path} has changed since the build; build again`);
    }
    let { start: at, end } = span ?? { start: 0, end: size };
    return new ReadableStream({
      async pull(controller): Promise<void> {
        let isOver = true;
        try {
          const piece = new Uint8Array(Math.min(end - at, PIECE_BYTES));
          const { bytesRead } = await file.read(piece, 0, piece.length, at);
          if (bytesRead) controller.enqueue(piece.subarray(0, bytesRead));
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
  async gzipped(file: Listed): Promise<Uint8Array<ArrayBuffer>> {
    if (!this.#gzipped.has(file.path)) {
      const bytes = new Uint8Array(await new Response(await this.read(file)).arrayBuffer());
      this.#gzipped.set(file.path, new Uint8Array(builtIn("node:zlib").gzipSync(bytes)));
    }
    return this.#gzipped.get(file.path)!;
  }
}
