import { CliError, isSystemError, oneLine } from "../project/errors.ts";
import type { Project } from "../project/project.ts";
import { check, type CheckResult } from "./check.ts";
import { CODES } from "./report.ts";
import type { ContentsCache } from "./sources/script.ts";

/** Whether a change of this file may change what a check reports. An editor's swap files do not. */
export function mattersToCheck(path: string): boolean {
  return /\.([cm]?[jt]sx?|jsonc?|html?|svg)$|[\\/][^.\\/~]*$/.test(path);
}

/** Checks a project again and again. Starting a check aborts the one under way. */
export class Rechecker {
  #cache: ContentsCache = new Map();
  #current: AbortController | undefined;
  #work = Promise.resolve();

  constructor(
    readonly project: Project,
    readonly isInBackground: boolean,
    readonly onResult: (result: CheckResult) => void,
  ) {}

  /** Aborts the check that is under way. */
  stop(): void {
    this.#current?.abort();
  }

  start(): void {
    this.stop();
    const { signal } = this.#current = new AbortController();
    const options = { signal, cache: this.#cache, isInBackground: this.isInBackground };
    this.#work = this.#work.then(async () => {
      if (signal.aborted) return;
      const result = await check(this.project, options).catch((error): CheckResult => {
        // A file may have been read half saved. The next change may mend whatever this is.
        const isExpected = signal.aborted || error instanceof CliError || isSystemError(error);
        if (!isExpected) console.error(error);
        return { reports: [{ code: CODES.file, message: oneLine(error.message) }], files: [] };
      });
      if (!signal.aborted) this.onResult(result);
    });
  }
}
