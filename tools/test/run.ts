// Runs the tests: the usual ones, with --all the others too, and with --rest only those.
//
// Each file gets a process of its own. Under `deno test --parallel` the files would share one
// environment, which some of them change, and could not each have their own browsers.
import { availableParallelism } from "node:os";
import { ROOT } from "../build/description.ts";
import { attempt } from "../build/run.ts";
import { isAmong, type Job, NEED_NODE, remainingJobs, usualJobs } from "./plan.ts";

const totals = { passed: 0, failed: 0, ignored: 0 };
const failedFiles: string[] = [];

async function chooseJobs(): Promise<Job[]> {
  const flags = Deno.args.filter((arg) => arg.startsWith("-"));
  const parts = Deno.args.filter((arg) => !arg.startsWith("-"));
  const unknown = flags.find((flag) => flag !== "--all" && flag !== "--rest");
  if (unknown) {
    throw new Error(`There is no flag ${unknown}; give --all, --rest or a part of a path`);
  }
  const browsers = Deno.env.get("MORTISE_BROWSERS")?.toLowerCase().match(/[^\s,]+/g) ??
    ["chromium", "firefox", "webkit"];
  const jobs = [
    ...flags.includes("--rest") ? [] : usualJobs(),
    ...flags.length ? remainingJobs(browsers) : [],
  ].filter(({ file }) => !parts.length || parts.some((part) => file.includes(part)));
  if (await attempt("npm", ["--version"], ROOT).then((run) => run.success, () => false)) {
    return jobs;
  }
  console.error(`Node and npm are not on PATH, so these are left out: ${NEED_NODE.join(", ")}`);
  return jobs.filter(({ file }) => !isAmong(file, NEED_NODE));
}

async function runJob({ file, browsers, filter }: Job): Promise<void> {
  const start = performance.now();
  const args = ["test", "-A", "--no-check", ...filter ? ["--filter", filter] : [], file];
  const { success, output } = await attempt("deno", args, ROOT, {
    MORTISE_BROWSERS: browsers.join(),
  });
  const summary = output.match(/^(ok|FAILED) \| \d+ passed.*/gm)?.at(-1) ?? "";
  const count = (word: string): number => Number(summary.match(`(\\d+) ${word}`)?.[1] ?? 0);
  totals.passed += count("passed");
  totals.ignored += count("ignored");
  // A file that died before its summary has failed too.
  totals.failed += count("failed") || (success ? 0 : 1);

  const name = filter ? `${file} in ${browsers.join(" and ")}` : file;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${success ? "ok" : "FAILED"} ${name}: ${count("passed")} passed in ${seconds} s`);
  // What was ignored says why, as when a browser is missing.
  for (const line of output.match(/^.*: not run: .*/gm) ?? []) console.log(`   ${line}`);
  if (success) return;
  failedFiles.push(name);
  console.log(output.replace(/^.* \.\.\. ok \(.*\)\n/gm, ""));
}

const queue = await chooseJobs();
// Each job may start a browser, so many cores must not mean as many jobs.
const workers = Array.from({ length: Math.min(availableParallelism(), 8) }, async () => {
  for (let job; (job = queue.shift());) await runJob(job);
});
await Promise.all(workers);

if (failedFiles.length) console.log(`\nThese failed:\n  ${failedFiles.join("\n  ")}`);
const { passed, failed, ignored } = totals;
console.log(`\n${passed} passed, ${failed} failed${ignored ? `, ${ignored} skipped` : ""}`);
Deno.exit(failed || !passed ? 1 : 0);
