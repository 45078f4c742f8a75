// Runs every behaviour suite again in real browsers, which keeps the headless DOM honest.
// Arguments after `--` choose suites by name.
import { bundle, ROOT, stopBundler } from "./support/bundle.ts";
import { runInBrowsers } from "./support/suite_runner.ts";

const names = [...Deno.readDirSync(`${ROOT}tests/behaviour`)]
  .map((entry) => entry.name)
  .filter((name) => name.endsWith(".test.ts"))
  .filter((name) => !Deno.args.length || Deno.args.some((part) => name.includes(part)))
  .sort();

const suites = [];
try {
  for (const name of names) {
    suites.push([name.replace(".test.ts", ""), await bundle(`tests/behaviour/${name}`)]);
  }
} finally {
  await stopBundler();
}
await runInBrowsers("behaviour suites", suites);
