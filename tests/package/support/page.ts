import assert from "node:assert/strict";
import { launchChromium } from "../../support/browser.ts";
import { serveFiles } from "../../support/serve.ts";

/** Opens `files["/"]` in Chromium and calls `use` with the page. An error in the page fails. */
export async function inPage(files, use) {
  const browser = await launchChromium();
  const server = serveFiles(files);
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(`${error}`));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(server.url);
    assert.deepEqual(errors, []);
    await use(page);
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
    await server.close();
  }
}

/** Checks that the fixtures' counter renders, is styled and counts, in a page with `scripts`. */
export function assertCounterWorks(scripts, files) {
  const markup = `<!doctype html><click-counter step="5"></click-counter>${scripts}`;
  return inPage({ "/": markup, ...files }, async (page) => {
    const button = await page.$("click-counter >>> button");
    assert.ok(button, "<click-counter> did not render");
    const text = () => button.evaluate((node) => node.textContent.trim());
    assert.equal(await text(), "0 in 0 clicks");
    await button.click();
    await button.click();
    assert.equal(await text(), "10 in 2 clicks");
    assert.equal(await button.evaluate((node) => getComputedStyle(node).color), "rgb(0, 128, 128)");
  });
}

/** The same, for a bundle of fixtures/main.ts. */
export function assertBundleWorks(code) {
  return assertCounterWorks('<script type="module" src="/app.js"></script>', { "/app.js": code });
}
