// The suite needs `gc()`, so it runs in a process and in a browser that expose it.
import { launchChromium } from "../../../support/browser.ts";
import { bundle, stopBundler } from "../../../support/bundle.ts";
import { report, runHeadless, runInBrowser } from "../../../support/suite_runner.ts";

const code = await bundle("tests/core/component/memory/suite.ts");
await stopBundler();
report("headless", await runHeadless(code));
const browser = await launchChromium();
try {
  report("Chromium", await runInBrowser(browser, code));
} finally {
  await browser.close();
}
