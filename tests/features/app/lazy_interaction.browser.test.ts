// Uses server-rendered panels with a real pointer and keys, while their code is on its way.
import assert from "node:assert/strict";
import { basename } from "node:path";
import { html } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { bundleFiles } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import { router } from "./sleepy/app.ts";

const PAGE = html`
  <!doctype html>
  <script type="module" src="/main.js"></script>
  <sleepy-shell></sleepy-shell>
`;

/** The panels' code is held back until `arrive`, which gives what the components then heard. */
function sleepyTest(name, body) {
  pageTest(name, async (page, errors) => {
    const entry = "tests/features/app/sleepy/main.ts";
    const built = await bundleFiles(entry, { splitting: true, outdir: "out" });
    const files = { "/": await renderToString(PAGE, { providers: [router], url: "/" }) };
    const status = Promise.withResolvers();
    const site = {
      requests: 0,
      async arrive(code = 200) {
        status.resolve(code);
        return await page.evaluate("settled().then(() => log)");
      },
    };
    for (const { path, text } of built) {
      const headers = { "content-type": "text/javascript" };
      files[`/${basename(path)}`] = !basename(path).startsWith("panels") ? text : async () => {
        site.requests++;
        return new Response(text, { status: await status.promise, headers });
      };
    }
    const server = serveFiles(files);
    try {
      await page.goto(server.url);
      await page.evaluate("settled()");
      await body(page, site, errors);
    } finally {
      status.resolve(200);
      await page.close();
      await server.close();
    }
  });
}

sleepyTest("each early click happens once, in order", async (page, site) => {
  await page.click(">>> #rename");
  await page.waitForSelector(">>> #rename::-p-text(second)");
  assert.equal(site.requests, 0);
  const entries = await page.evaluate("history.length");
  for (const id of ["plain", "inner", "box", "label", "send", "link"]) {
    await page.click(`>>> open-panel >>> #${id}`);
  }
  assert.deepEqual(await page.evaluate("[log, location.pathname]"), [[], "/"]);
  const heard = ["second", "inner", "box true", "box false", "submit  send"];
  assert.deepEqual(await site.arrive(), heard);
  assert.deepEqual(await page.evaluate("[location.pathname, history.length]"), [
    "/next",
    entries + 1,
  ]);
  await page.click(">>> #box");
  assert.deepEqual(await page.evaluate("log"), [...heard, "box true"]);
  assert.equal(site.requests, 1);
});

sleepyTest("Tab wakes it, and typed text and Enter are kept", async (page, site) => {
  await page.focus(">>> #rename");
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await page.type(">>> #text", "hello");
  await page.keyboard.press("Enter");
  assert.deepEqual(await site.arrive(), ["first", "submit hello undefined"]);
  await page.keyboard.type("!");
  assert.equal(await page.$eval(">>> #text", (input) => input.value), "hello!");
});

sleepyTest("after a pointer has woken it, a click is the user's own", async (page, site) => {
  await page.hover(">>> #plain");
  assert.deepEqual(await site.arrive(), []);
  await page.evaluate("addEventListener('click', (event) => log.push(event.isTrusted))");
  await page.click(">>> #plain");
  assert.deepEqual(await page.evaluate("log"), ["first", true]);
});

sleepyTest("a click in a closed root reaches its button", async (page, site) => {
  await page.click(">>> closed-panel");
  assert.deepEqual(await site.arrive(), ["inner"]);
});

sleepyTest("when the code fails to come, checkboxes and links work", async (page, site, errors) => {
  const isChecked = () => page.$eval(">>> #box", (box) => box.checked);
  await page.evaluate("void (reportError = (error) => globalThis.failure = error.message)");
  await page.click(">>> #box");
  await site.arrive(503);
  assert.equal(await isChecked(), true);
  assert.match(await page.evaluate("failure"), /<open-panel>: cannot load its code/);
  await page.click(">>> #label");
  assert.equal(await isChecked(), false);
  await page.click(">>> #link");
  await page.waitForFunction("location.pathname === '/next'");
  assert.deepEqual(errors.splice(0).filter((error) => !/503|panels-/.test(error)), []);
});
