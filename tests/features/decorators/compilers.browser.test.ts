// Runs the decorator suites under each way of compiling decorators, headless and in Chromium.
import { launchChromium } from "../../support/browser.ts";
import { bundle, bundleWithDeno, stopBundler } from "../../support/bundle.ts";
import { report, runHeadless, runInBrowser } from "../../support/suite_runner.ts";
import { behaviourSuites } from "../../support/suites.ts";

function esbuildWith(experimentalDecorators, useDefineForClassFields) {
  return (entry) =>
    bundle(entry, { compilerOptions: { experimentalDecorators, useDefineForClassFields } });
}

// The plain run of the suites covers standard decorators by Deno headless, and by esbuild in Chromium.
const COMPILERS = [
  ["standard, by Deno", bundleWithDeno, ["Chromium"]],
  ["standard, by esbuild", esbuildWith(false, true), ["headless"]],
  ["standard, assigned fields", esbuildWith(false, false), ["headless", "Chromium"]],
  ["experimental, defined fields", esbuildWith(true, true), ["headless", "Chromium"]],
  ["experimental, assigned fields", esbuildWith(true, false), ["headless", "Chromium"]],
];

const WITH_DECORATORS = [
  /^features\/decorators\/(decorat|before_render|form_controls_outside)/,
  /\/(outside_the_page|early_use|accessor_props|changes|controller_host)$/,
];
const suites = behaviourSuites().filter(([name]) => WITH_DECORATORS.some((one) => one.test(name)));
if (!suites.length) throw new Error("the decorator suites have moved");

const browser = await launchChromium();
const run = { headless: runHeadless, Chromium: (code) => runInBrowser(browser, code) };
try {
  for (const [label, compile, places] of COMPILERS) {
    for (const [name, path] of suites) {
      const code = await compile(path);
      // Only a browser hydrates.
      for (const place of name.includes("hydration") ? ["Chromium"] : places) {
        report(`${label}, ${place}`, await run[place](code));
      }
    }
  }
} finally {
  await browser.close();
  await stopBundler();
}
