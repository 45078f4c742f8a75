import { spawn } from "node:child_process";
import { constants, setPriority } from "node:os";
import process from "node:process";
import { isSystemError } from "../../project/errors.ts";
import type { Fault } from "../report.ts";
import type { ImportResolver } from "../sources/resolve.ts";

/** An error as a type checker prints it. The line and the column count from 1. */
export interface Diagnostic extends Fault {
  place?: { path: string; line: number; column: number };
}

export interface CheckerInput {
  /** The files to check, with all that they import. */
  files: string[];
  /** Whether some of them are JavaScript. */
  hasJavaScript: boolean;
}

export interface CheckerOptions {
  /** Where it may write. */
  scratch: string;
  signal: AbortSignal;
  /** Whether it runs at a low priority. */
  isInBackground?: boolean;
}

/** `tsc` or `deno check`, run as a command, since TypeScript 7 has no compiler API of the old kind. */
export interface Checker {
  resolver(): ImportResolver;
  /** How an import names the script at `path`. */
  nameInImport(path: string): string;
  check(input: CheckerInput): Promise<Diagnostic[]>;
  /** Writes each script's declarations into `folder`, under the script's whole path. */
  declare(input: CheckerInput, folder: string): Promise<Diagnostic[]>;
}

/** Runs a program to its end, and gives all that it printed. */
export function execute(
  [program, ...args]: string[],
  cwd: string,
  { signal, isInBackground }: CheckerOptions,
): Promise<{ output: string; isSuccess: boolean }> {
  return new Promise((resolve, reject) => {
    const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, RUST_BACKTRACE: "0" };
    const child = spawn(program, args, { cwd, env, signal, stdio: ["ignore", "pipe", "pipe"] });
    const chunks: string[] = [];
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (chunk) => chunks.push(chunk));
    }
    child.on("error", reject);
    child.on("close", (code) => resolve({ output: chunks.join(""), isSuccess: code === 0 }));
    try {
      if (isInBackground && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
    } catch (error) {
      // It may have ended already.
      if (!isSystemError(error)) throw error;
    }
  });
}
