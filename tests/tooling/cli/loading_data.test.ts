// Runs the files of docs/loading-data.md as they stand, with the built package.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { run } from "../../../tools/build/run.ts";
import { open, sees } from "../../examples/shop/support.ts";
import { startServer } from "../../support/examples.ts";
import { pageTest } from "../../support/page_test.ts";
import { denoApp, nodeApps } from "./build_support.ts";

const GUIDE = Deno.readTextFileSync(join(ROOT, "docs/loading-data.md"));
const FILES = Object.fromEntries(
  [...GUIDE.matchAll(/^```(?:ts|html).*\n(?:\/\/|<!--) (\S+).*\n([^]*?)^```/gm)]
    .map(([, path, code]) => [path, code]),
);

let server;

Deno.test.beforeAll(async () => {
  const app = (await nodeApps("esbuild", "parse5"))({ ...FILES, "public/icon.svg": "<svg/>" });
  assert.doesNotMatch(await app.build("--server"), /warning/);
  server = await startServer(/^node .*/m.exec(GUIDE)[0].split(" "), { cwd: app.folder });
});
Deno.test.afterAll(() => server?.stop());

Deno.test("the guide's files type-check", async () => {
  assert.equal(Object.keys(FILES).length, 6);
  const compilerOptions = { lib: ["dom", "dom.iterable", "esnext"] };
  await run("deno", ["check", "src", "server.ts"], denoApp(FILES, { compilerOptions }).folder);
});

/** Notes the page's own requests. `globalThis.network` may hold them up, or answer for the server. */
function watchFetch() {
  const { fetch } = globalThis;
  globalThis.asked = [];
  globalThis.fetch = async (path, { signal }) => {
    globalThis.asked.push(path);
    signal.onabort = () => globalThis.asked.push("abort");
    return await globalThis.network?.() ?? fetch(path, { signal });
  };
}

pageTest("a page from the server fetches nothing, and a click only its own tea", async (page) => {
  await page.evaluateOnNewDocument(watchFetch);
  await open(page, `${server.url}teas/sencha`);
  await sees(page, "Grassy and sweet");
  await page.waitForSelector(">>> progress[hidden]");
  await page.click(">>> [href='/teas/assam']");
  await sees(page, "Strong and malty");
  assert.deepEqual(await page.evaluate("asked"), ["/api/teas/assam"]);
});

pageTest("a slow tea is aborted, and a failed one can be tried again", async (page) => {
  await page.evaluateOnNewDocument(watchFetch);
  await open(page, server.url);
  await page.evaluate("network = () => new Promise(() => {}), null");
  await page.click(">>> [href='/teas/sencha']");
  await page.waitForSelector(">>> progress:not([hidden])");
  await page.evaluate("network = () => new Response(null, { status: 500 }), null");
  await page.click(">>> [href='/teas/assam']");
  await sees(page, "The teas cannot be loaded just now");
  const asked = await page.evaluate("asked");
  assert.deepEqual(asked.slice(0, 3), ["/api/teas/sencha", "abort", "/api/teas/assam"]);
  await page.evaluate("network = undefined");
  await page.click("error-page >>> [href='']");
  await sees(page, "Strong and malty");
});

pageTest("an unknown tea is a 404, from which the visitor can go on", async (page, errors) => {
  await page.evaluateOnNewDocument(watchFetch);
  assert.equal((await open(page, `${server.url}teas/coffee`)).status(), 404);
  await sees(page, "Not found");
  assert.deepEqual(await page.evaluate("asked"), []);
  await page.click(">>> [href='/teas']");
  await sees(page, "Sencha");
  assert.deepEqual(errors.splice(0).filter((error) => !error.includes("status of 404")), []);
});
