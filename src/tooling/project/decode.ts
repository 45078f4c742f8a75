import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { decodeUtf8 } from "../../services/utf8.ts";
import { CliError } from "./errors.ts";

/** Reads a text file. If it is not UTF-8, the error names it by its path from `root`. */
export function readUtf8(path: string, root = "."): string {
  const bytes = readFileSync(path);
  try {
    return decodeUtf8(bytes, relative(root, path).replaceAll(sep, "/"));
  } catch (cause) {
    throw new CliError((cause as Error).message, { cause });
  }
}

/** Percent-decodes a URL's path. It gives `undefined` if the encoding is broken. */
export function decodePath(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return;
  }
}
