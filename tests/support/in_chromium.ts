import assert from "node:assert/strict";
import { launchChromium } from "./browser.ts";

/** A test that drives a page in Chromium. It fails on any error that the page logs or throws. */
export function pageTest(name, body) {
  Deno.test({ name, sanitizeOps: false, sanitizeResources: false }, async () => {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const errors = [];
      page.on("pageerror", (error) => errors.push(`${error}`));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await body(page, errors);
      assert.deepEqual(errors, []);
    } finally {
      await browser.close();
    }
  });
}
