import { CliError } from "./errors.ts";

const MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] };

/** Decodes a file by its byte-order mark, or else by the `<meta charset>` in it, or else as UTF-8. */
export function decodeHtml(bytes: Uint8Array, name: string): string {
  const marked = Object.entries(MARKS).find(([, mark]) => mark.every((b, at) => bytes[at] === b));
  const encoding = marked?.[0] ?? declaredEncoding(bytes) ?? "utf-8";
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new CliError(`${name} declares the unknown charset "${encoding}"; save it as UTF-8`);
  }
  // As a stream, since Node's shortcut for whole texts takes windows-1252 for Latin-1.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  const isUtf8 = decoder.encoding === "utf-8";
  const spellsReplacement = isUtf8 && latin1(bytes).includes("\xef\xbf\xbd");
  const fault = [...text].findIndex((c) => c === "\0" || (c === "\ufffd" && !spellsReplacement));
  if (fault < 0) return text;
  const line = [...text].slice(0, fault).join("").split(/\r\n?|\n/).length;
  throw new CliError(`${name}:${line}: this is not ${decoder.encoding} text; save it as UTF-8`);
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = latin1(bytes).replace(/<!--[^]*?-->/g, "")
    .match(/<meta\s[^>]*?charset\s*=\s*["']?\s*([\w:.-]+)/i)?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return label && /^utf-?16/i.test(label) ? undefined : label;
}

function latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

/** The path of an address as a file's name, unless its percent-encoding is broken. */
export function decodePath(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return;
  }
}
