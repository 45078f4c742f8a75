// Runs every behaviour suite again in real browsers, which keeps the headless DOM honest.
// Arguments after `--` choose suites by name.
import { launchChromium } from "./support/browser.ts";
import { bundle, ROOT, stopBundler } from "./support/bundle.ts";
import { report, runInBrowser } from "./support/suite_runner.ts";

const suites = [...Deno.readDirSync(`${ROOT}tests/behaviour`)]
  .map((entry) => entry.name)
  .filter((name) => name.endsWith(".test.ts"))
  .filter((name) => !Deno.args.length || Deno.args.some((part) => name.includes(part)))
  .sort();

const browser = await launchChromium();
try {
  for (const name of suites) {
    const code = await bundle(`tests/behaviour/${name}`);
    report(`Chromium, ${name.replace(".test.ts", "")}`, await runInBrowser(browser, code));
  }
} finally {
  await browser.close();
  await stopBundler();
}
