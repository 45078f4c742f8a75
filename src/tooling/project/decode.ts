import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { decodeUtf8 } from "../../services/utf8.ts";
import { CliError } from "./errors.ts";
import { charsetOf, elementsIn } from "./markup.ts";

type Parse = typeof import("parse5").parse;

const MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] };

/** Reads a text file. If it is not UTF-8, the error names it by its path from `root`. */
export function readUtf8(path: string, root = "."): string {
  const bytes = readFileSync(path);
  try {
    return decodeUtf8(bytes, relative(root, path).replaceAll(sep, "/"));
  } catch (cause) {
    throw new CliError((cause as Error).message, { cause });
  }
}

/** Decodes a file by its byte-order mark, or else by the `<meta charset>` in it, or else as UTF-8. */
export function decodeHtml(bytes: Uint8Array, name: string, parse: Parse): string {
  const encoding = markedEncoding(bytes) ?? declaredEncoding(bytes, parse) ?? "utf-8";
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new CliError(`${name} declares the unknown charset "${encoding}"; save it as UTF-8`);
  }
  // As a stream, since Node's shortcut for whole texts takes windows-1252 for Latin-1.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  const line = lineOfFault(text, bytes, decoder.encoding);
  if (!line) return text;
  throw new CliError(`${name}:${line}: this is not ${decoder.encoding} text; save it as UTF-8`);
}

/** Decodes a sheet or another text by its byte-order mark, or else as UTF-8. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(markedEncoding(bytes)).decode(bytes);
}

/** The first line that `decodeText` cannot read, if there is one. */
export function firstMisreadLine(bytes: Uint8Array): number | undefined {
  if (isUtf8(bytes)) return;
  return lineOfFault(decodeText(bytes), bytes, markedEncoding(bytes) ?? "utf-8");
}

function lineOfFault(text: string, bytes: Uint8Array, encoding: string): number | undefined {
  const spellsReplacement = encoding === "utf-8" && latin1(bytes).includes("\xef\xbf\xbd");
  const faults = [text.indexOf("\0"), spellsReplacement ? -1 : text.indexOf("\ufffd")];
  const first = Math.min(...faults.filter((at) => at >= 0));
  return first < Infinity ? text.slice(0, first).split(/\r\n?|\n/).length : undefined;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  return Object.entries(MARKS).find(([, mark]) => mark.every((b, at) => bytes[at] === b))?.[0];
}

/** Read byte by byte, a page has the same tags in every encoding that it could declare. */
function declaredEncoding(bytes: Uint8Array, parse: Parse): string | undefined {
  const label = elementsIn(parse(latin1(bytes))).map(charsetOf).find(Boolean);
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
