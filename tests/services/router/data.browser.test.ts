// What a browser makes of the values and the failures that a server's routes resolved.
import assert from "node:assert/strict";
import { html } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { bundle } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import { router } from "./data_app.ts";

const PAGE = html`
  <!doctype html>
  <html>
    <head>
      <link rel="icon" href="data:,">
    </head>
    <body>
      <mt-outlet></mt-outlet>
    </body>
  </html>
`;
let script;

function texts() {
  const found = [];
  for (let at = document; (at = at.querySelector("mt-outlet > :not(style)")?.shadowRoot);) {
    found.push(at.querySelector("p").textContent);
  }
  return found.join(", ");
}

/** Opens `path`, with the page that a server rendered for `url`, and says what came of it. */
async function hydrate(page, path, { url = path, isEarly = false, template = PAGE } = {}) {
  const rendered = await renderToString(template, { url, providers: [router], onError() {} });
  const start = '<script type="module" async src="/main.js"></script>';
  const note = `<script>written = document.querySelector("mt-outlet > :not(style)")</script>`;
  const [markup, data] = rendered.split(/(?=<script type="application\/json")/);
  const rest = Promise.withResolvers();
  async function* body() {
    yield markup + note + (isEarly ? start : "");
    if (isEarly) await rest.promise;
    yield (data ?? "") + (isEarly ? "" : start.replace(" async", ""));
  }
  const server = serveFiles({
    "/main.js": `${await (script ??= bundle("tests/services/router/data_main.ts"))};
      setTimeout(() => fetch("/started"))`,
    "/started": () => (rest.resolve(), new Response()),
    [path.split("?")[0]]: () =>
      new Response(ReadableStream.from(body()).pipeThrough(new TextEncoderStream()), {
        headers: { "content-type": "text/html; charset=utf-8" },
      }),
  });
  try {
    await page.goto(server.url + path);
    await rest.promise;
    await page.evaluate("settled({ resources: true })");
    const [loads, isKept] = await page.evaluate("[loads, written.isConnected]");
    return { text: await page.evaluate(texts), loads, isKept };
  } finally {
    await server.close();
  }
}

pageTest("a page from a server adopts its nodes, and loads nothing twice", async (page) => {
  for (
    const [path, text] of Object.entries({
      "/items/missing": "404 Not found",
      "/nowhere": "404 Not found",
      "/sold": "410 Sold </script> out",
      "/broken": "500 Something went wrong",
      "/items/007": "object [object Set], string 007",
    })
  ) assert.deepEqual(await hydrate(page, path), { text, loads: [], isKept: true }, path);
  await page.evaluate("router.navigateTo('/items/8').then(() => router.navigateTo('/items/007'))");
  assert.deepEqual(await page.evaluate("loads"), [":id", ":id"]);
});

pageTest("a script that runs before the page's data has come waits for it", async (page) => {
  const { loads, isKept } = await hydrate(page, "/items/1", { isEarly: true });
  assert.deepEqual([loads, isKept], [[], true]);
});

pageTest("a page that was rendered for another query loads only what read that", async (page) => {
  const { text, loads } = await hydrate(page, "/items/search?q=tea", { url: "/items/search" });
  assert.deepEqual([text, loads], ["object [object Set], string for tea", ["search"]]);
});

pageTest("a value that cannot be sent gives a warning, and is loaded again", async (page) => {
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  const { text, loads } = await hydrate(page, "/function").finally(() => console.warn = warn);
  assert.deepEqual([text, loads], ["object with a method", ["/function"]]);
  assert.match(warnings.join(), /^Route "\/function": the resolved data cannot be sent/);
});

pageTest("a guard that refused on the server may agree in the browser", async (page) => {
  assert.equal((await hydrate(page, "/in-browsers")).text, "number 1");
});

pageTest("two widgets in a page each get their own router's value", async (page) => {
  const template = html`
    <!doctype html>
    <html>
      <head>
        <link rel="icon" href="data:,">
      </head>
      <body>
        <mt-outlet></mt-outlet>
        <data-widget></data-widget>
        <data-widget></data-widget>
      </body>
    </html>
  `;
  const { loads } = await hydrate(page, "/items/1", { template });
  const values = await page.$$eval("data-widget >>> data-page", (all) => all.map((it) => it.data));
  assert.deepEqual([loads, values[1] - values[0]], [[], 1]);
});
