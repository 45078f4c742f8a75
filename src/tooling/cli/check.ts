// Runs the check and prints what it finds: once, under `--watch`, and under `dev --check`.
import process from "node:process";
import { check, type CheckResult } from "../check/check.ts";
import { typeScriptFolder } from "../check/checkers/typescript.ts";
import { CODES, formatReports, type Report } from "../check/report.ts";
import type { ContentsCache } from "../check/sources/script.ts";
import { CliError, isSystemError, oneLine } from "../project/errors.ts";
import { counted } from "../project/output/report.ts";
import type { Project } from "../project/project.ts";
import { Watcher } from "../project/watcher.ts";
import type { DevSite } from "./dev/site.ts";

/** Prints the reports, and gives their number. */
function print(reports: Report[]): number {
  const lines = formatReports(reports, process.cwd());
  if (lines.length) console.log(lines.join("\n"));
  return lines.length;
}

/** Says whether all is well. */
export async function checkOnce(project: Project): Promise<boolean> {
  const count = print((await check(project)).reports);
  console.log(`${count ? "\n" : ""}Found ${counted(count, "error")}.`);
  return !count;
}

/** It runs until the process ends. The lines around each check are those that `tsc --watch` has. */
export function checkOnChange(project: Project): void {
  const tell = (news: string): void =>
    console.log(`${new Date().toTimeString().slice(0, 8)} - ${news}`);
  const checker = new Rechecker(project, false, ({ reports, files }) => {
    watcher.cover(files);
    tell(`Found ${counted(print(reports), "error")}. Watching for file changes.\n`);
  });
  const watcher: Watcher = new Watcher(project.root, (paths) => {
    if (![...paths].some(mattersToCheck)) return;
    tell("File change detected. Starting incremental compilation...");
    checker.start();
  });
  tell("Starting compilation in watch mode...");
  watcher.ready.then(() => checker.start());
}

/** Whether a change of this file may change what a check reports. An editor's swap files do not. */
function mattersToCheck(path: string): boolean {
  return /\.([cm]?[jt]sx?|jsonc?|html?|svg)$|[\\/][^.\\/~]*$/.test(path);
}

/** Checks a project again and again. Starting a check aborts the one under way. */
class Rechecker {
  #cache: ContentsCache = new Map();
  #current: AbortController | undefined;
  #work = Promise.resolve();

  constructor(
    readonly project: Project,
    readonly isInBackground: boolean,
    readonly onResult: (result: CheckResult) => void,
  ) {
    // No edit can mend a missing checker, so that ends the command.
    if (!project.denoConfig) typeScriptFolder(project);
  }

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

/** `dev --check`: a check after each good build, which nothing waits for. */
export class BackgroundCheck {
  #checker: Rechecker;
  #isDue = true;
  #printed: string | undefined;

  /** `onRead` is told of the scripts that a check has read. */
  constructor(project: Project, site: DevSite, onRead: (files: string[]) => void) {
    this.#checker = new Rechecker(project, true, ({ reports, files }) => {
      const lines = formatReports(reports, project.root);
      const text = [...lines, `The check found ${counted(lines.length, "error")}.`].join("\n");
      if (text !== this.#printed) (lines.length ? console.error : console.log)(text);
      this.#printed = text;
      site.showReports(lines);
      onRead(files);
    });
  }

  /** Stops a running check, to leave the CPU to the build that these changes start. */
  noteChanges(paths: Set<string>): void {
    if (![...paths].some(mattersToCheck)) return;
    this.#checker.stop();
    this.#isDue = true;
  }

  afterGoodBuild(): void {
    if (this.#isDue) this.#checker.start();
    this.#isDue = false;
  }
}
