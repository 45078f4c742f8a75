import process from "node:process";
import { check } from "../../check/check.ts";
import { assertChecker } from "../../check/checkers/choose.ts";
import { formatReports, type Report } from "../../check/report.ts";
import { mattersToCheck, Rechecker } from "../../check/watch.ts";
import { counted } from "../../project/output/report.ts";
import type { Project } from "../../project/project.ts";
import { Watcher } from "../../project/watcher.ts";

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
  assertChecker(project);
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
