import { MAX_LENGTH } from "./syntax/source.ts";

/** No encoding needs more bytes for what a string counts as one character. */
const MAX_BYTES = MAX_LENGTH * 4;

/**
 * Fetches a view's file, and decodes it by its byte-order mark, else its charset, else as UTF-8.
 */
export async function fetchMarkup(url: string | URL): Promise<string> {
  try {
    const response = await fetch(url);
    const reader = response.body?.getReader();
    try {
      if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
      return decode(await readAll(reader), response.headers.get("content-type"));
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

function decode(bytes: Uint8Array, contentType: string | null): string {
  const marked: Record<string, string> = {
    "239,187": "utf-8",
    "255,254": "utf-16le",
    "254,255": "utf-16be",
  };
  const encoding = marked[bytes.subarray(0, 2).join()] ??
    contentType?.match(/charset="?([\w-]+)/i)?.[1] ?? "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    // UTF-16 with no mark passes for UTF-8, with a NUL beside each letter.
    if (!text.includes("\0")) return text;
  } catch {
    // Guessing a code page would show wrong letters with no warning.
  }
  throw new Error(`it is not ${encoding} text; save it as UTF-8, or serve it with its charset`);
}
