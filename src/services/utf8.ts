/** The text of the file `name`, without its byte-order mark. Guessing an encoding would lose letters. */
export function decodeUtf8(bytes: Uint8Array | ArrayBuffer, name: string): string {
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    // UTF-16 with no mark passes for UTF-8, with a NUL beside each letter.
    if (!text.includes("\0")) return text;
  } catch {
    // The decoder's own error names no file.
  }
  throw new TypeError(`${name} is not UTF-8 text; save it as UTF-8`);
}
