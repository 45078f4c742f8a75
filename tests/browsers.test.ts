// Runs every behaviour suite again in real browsers, which keeps the headless DOM honest.
// Arguments after `--` choose suites by name.
import { bundle, stopBundler } from "./support/bundle.ts";
import { runInBrowsers } from "./support/suite_runner.ts";
import { behaviourSuites, bundleWithCompiledViews } from "./support/suites.ts";

const COMPILED = "with compiled views";

const isChosen = (name) => !Deno.args.length || Deno.args.some((part) => name.includes(part));
const chosen = behaviourSuites().filter(([name]) => isChosen(name));

const suites = [];
try {
  for (const [name, path] of chosen) suites.push([name, await bundle(path)]);
  if (isChosen(COMPILED)) suites.push([COMPILED, await bundleWithCompiledViews()]);
} finally {
  await stopBundler();
}
await runInBrowsers("behaviour suites", suites);
