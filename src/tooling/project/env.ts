import { join } from "node:path";
import process from "node:process";
import { parse } from "dotenv";
import { isFile, type Project, readUtf8 } from "./project.ts";
import { CliError } from "./errors.ts";
import { ENV_FILES } from "./layout.ts";

const PUBLIC_LINE = /^\s*(?:export\s+)?(PUBLIC_[\w.-]*)\s*(?:=(.*))?/;
/** The padding at the end of a key in base64 is no assignment. */
const INNER_ASSIGNMENT = /\n[\s#]*(?:export\s+)?[A-Za-z_][\w.-]*[ \t]*=[^=\n]/;

/** Whether a variable of this name may be written into a bundle. */
export function isPublic(name: string): boolean {
  return /^PUBLIC_\w*$/.test(name);
}

/** Reads `.env`, then `.env.local`, then the environment. The last to set a name wins. */
export function readEnv({ root }: Project): Record<string, string> {
  // Python's tools often make a folder of that name.
  const files = ENV_FILES.filter((name) => isFile(join(root, name)));
  return Object.assign({}, ...files.map((file) => readEnvFile(file, root)), process.env);
}

function readEnvFile(file: string, root: string): Record<string, string> {
  const text = readUtf8(join(root, file), root);
  const values = parse(text);
  for (const [at, line] of text.split(/\r\n?|\n/).entries()) {
    const [, name, written] = PUBLIC_LINE.exec(line) ?? [];
    const fault = name && faultOf(written, values[name]);
    if (fault) throw new CliError(`${file}:${at + 1}: ${name} ${fault}`);
  }
  return values;
}

/**
 * Why a public variable's `value` is not what was meant by the text after its `=`. dotenv refuses
 * nothing, and a wrong value would be in every bundle. This quotes neither, as they may hold
 * secrets.
 */
function faultOf(written: string | undefined, value: string | undefined): string | undefined {
  if (written === undefined || value === undefined) {
    return "cannot be read; write NAME=value, and close each quote above it";
  }
  const quote = /^\s*(["'`])/.exec(written)?.[1];
  if (INNER_ASSIGNMENT.test(value)) return "holds another NAME= line; close its quote";
  if (quote && value.startsWith(quote)) return "does not end with its quote; close it at the end";
  if (quote && value.includes(`\\${quote}`)) {
    return "would keep the backslash before a quote; put the value in another kind of quotes";
  }
  if (!quote && /^([^#]*[^\s#])?#/.test(written)) {
    return "is cut short by a #; put the value in quotes, or a space before a comment";
  }
  if ((!quote || quote === '"') && /\$\{\w[^}]*\}/.test(value)) {
    return "has a ${…}, which is not filled in; write the value out, or put it in single quotes";
  }
}
