import { decodeUtf8 } from "../services/utf8.ts";
import { MAX_LENGTH } from "./syntax/source.ts";

/** UTF-8 needs no more bytes for what a string counts as one character. */
const MAX_BYTES = MAX_LENGTH * 4;

/** Fetches a view's file, which has to be UTF-8. */
export async function fetchMarkup(url: string | URL): Promise<string> {
  try {
    const response = await fetch(url);
    const reader = response.body?.getReader();
    try {
      if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
      return decodeUtf8(await readAll(reader), "it");
    } finally {
      await reader?.cancel();
    }
  } catch (cause) {
    throw new Error(`Cannot load the view ${url}: ${(cause as Error).message}`, { cause });
  }
}

async function readAll(reader?: ReadableStreamDefaultReader<BufferSource>): Promise<Uint8Array> {
  const chunks: BufferSource[] = [];
  for (let size = 0, chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) {
    size += chunk.byteLength;
    if (size > MAX_BYTES) throw new Error(`it has over ${MAX_LENGTH} characters; split it up`);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
