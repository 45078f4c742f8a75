// The suites that reach lit-html's inner members, on the build in which those have other names.
import { launchChromium } from "../../../support/browser.ts";
import { bundle, stopBundler } from "../../../support/bundle.ts";
import { report, runInBrowser } from "../../../support/suite_runner.ts";

const SUITES = ["direct/same_as_lit", "direct/other_code", "each", "templates"];

const browser = await launchChromium();
try {
  for (const name of SUITES) {
    const path = `tests/behaviour/core/template/${name}.test.ts`;
    const code = await bundle(path, { conditions: ["development"] });
    if (!code.includes("Lit is in dev mode")) throw new Error("this is not the development build");
    report(`lit-html's development build, ${name}`, await runInBrowser(browser, code));
  }
} finally {
  await Promise.all([browser.close(), stopBundler()]);
}
