import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { decodeText } from "./decode.ts";
import { isSystemError } from "./errors.ts";
import { ENV_FILES } from "./layout.ts";
import { isFile } from "./page.ts";
import type { Project } from "./project.ts";

/** What is wrong with a line. Its text quotes nothing of the file, which holds secrets. */
export interface EnvFault {
  file: string;
  line: number;
  text: string;
}

/** A project's variables. A line with a fault sets none. */
export interface Env {
  values: Map<string, string>;
  faults: EnvFault[];
}

const START = /^\s*(?:export\s+)?([A-Za-z_][\w.-]*)\s*=(.*)$/s;
const QUOTED = /^\s*(?:"((?:\\[^]|[^"\\])*)"|'([^']*)'|`([^`]*)`)(.*)/;
/** The padding at the end of a key in base64 is no assignment. */
const INNER_ASSIGNMENT = /\n\s*(?:export\s+)?[A-Za-z_][\w.-]*[ \t]*=[^=\n]/;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", '"': '"', "\\": "\\" };

/** Whether a variable of this name may be written into a bundle. */
export function isPublic(name: string): boolean {
  return /^PUBLIC_\w*$/.test(name);
}

/** Reads `.env`, then `.env.local`, then the environment. The last to set a name wins. */
export function readEnv({ root }: Project): Env {
  const env: Env = { values: new Map(), faults: [] };
  // Python's tools often make a folder of that name.
  for (const file of ENV_FILES.filter((name) => isFile(join(root, name)))) {
    try {
      readLines(decodeText(readFileSync(join(root, file))).split(/\r\n?|\n/), file, env);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      env.faults.push({ file, line: 1, text: error.message });
    }
  }
  for (const [name, value = ""] of Object.entries(process.env)) env.values.set(name, value);
  return env;
}

function readLines(lines: string[], file: string, { values, faults }: Env): void {
  if (lines.some((line) => line.includes("\0"))) {
    faults.push({ file, line: 1, text: "this is not UTF-8 text; save it as UTF-8" });
    return;
  }
  for (let at = 0; at < lines.length; at++) {
    if (/^\s*(#|$)/.test(lines[at])) continue;
    const [, name, rest] = START.exec(lines[at]) ?? [];
    const read = name
      ? readValue(name, rest, lines.slice(at + 1))
      : { fault: "cannot read this line; write NAME=value, or start it with #" };
    if ("fault" in read) {
      faults.push({ file, line: at + 1, text: read.fault });
      continue;
    }
    values.set(name, read.value);
    at += read.extraLines;
  }
}

/** Reads what follows the `=`. A value in quotes may go on into the lines `below`. */
function readValue(
  name: string,
  rest: string,
  below: string[],
): { value: string; extraLines: number } | { fault: string } {
  const isQuoted = /^\s*["'`]/.test(rest);
  const [, double, single, backticked, after] =
    isQuoted && QUOTED.exec([rest, ...below].join("\n")) || [];
  const raw = isQuoted ? double ?? single ?? backticked : rest.replace(/\s#.*/, "").trim();
  // A quote that is left open would take the secrets below it into a bundle.
  if (raw === undefined || (isPublic(name) && INNER_ASSIGNMENT.test(raw))) {
    return { fault: "this value's quote is never closed" };
  }
  if (isQuoted && !/^\s*(#|$)/.test(after)) {
    return { fault: "there is text after this value's closing quote; put all of it in quotes" };
  }
  if (raw.includes("\ufffd")) return { fault: "this is not UTF-8 text; save it as UTF-8" };
  if ((single ?? backticked) === undefined && /\$\{\w+[^}]*\}/.test(raw)) {
    return { fault: "${…} is not filled in; write the value out, or put it in single quotes" };
  }
  const value = double?.replace(/\\(.)/g, (whole, letter) => ESCAPES[letter] ?? whole) ?? raw;
  return { value, extraLines: raw.split("\n").length - 1 };
}
