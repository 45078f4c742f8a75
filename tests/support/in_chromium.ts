import assert from "node:assert/strict";
import { enginesFor } from "./engines.ts";

/** Starting a browser takes longer than most tests, so those of one file share it. */
const browsers = new Map();
let engines;

/**
 * A test that drives a page with puppeteer, once in Chromium and once in Firefox, each time with
 * empty storage. It fails on any error that the page logs or throws. `only` names the one
 * browser for a test that needs a control which the other does not offer.
 */
export function pageTest(name, body, { only } = {}) {
  if (!engines) {
    engines = enginesFor("page tests", ["Chromium", "Firefox"]);
    Deno.test.afterAll(() => Promise.all([...browsers.values()].map((browser) => browser.close())));
  }
  for (const engine of engines.filter(({ name }) => name === (only ?? name))) {
    const options = {
      name: `${engine.name}: ${name}`,
      sanitizeOps: false,
      sanitizeResources: false,
    };
    Deno.test(options, () => drivePage(engine, body));
  }
}

async function drivePage(engine, body) {
  if (!browsers.get(engine)?.connected) browsers.set(engine, await engine.launch());
  const context = await browsers.get(engine).createBrowserContext();
  try {
    const page = await context.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(`${error}`));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await body(page, errors);
    assert.deepEqual(errors, []);
  } finally {
    await context.close();
  }
}
