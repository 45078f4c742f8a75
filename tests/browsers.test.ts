// Runs every behaviour suite again in real browsers, which keeps the headless DOM honest.
// Arguments after `--` choose suites by name.
import { bundle, stopBundler } from "./support/bundle.ts";
import { runInBrowsers } from "./support/suite_runner.ts";
import { behaviourSuites } from "./support/suites.ts";

const chosen = behaviourSuites()
  .filter(([name]) => !Deno.args.length || Deno.args.some((part) => name.includes(part)));

const suites = [];
try {
  for (const [name, path] of chosen) suites.push([name, await bundle(path)]);
} finally {
  await stopBundler();
}
await runInBrowsers("behaviour suites", suites);
