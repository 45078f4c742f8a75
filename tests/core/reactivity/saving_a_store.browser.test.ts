// Follows docs/saving-a-store.md in a new project, with its files as they stand.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { run } from "../../../tools/build/run.ts";
import { createProject } from "../../package/support/project.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import { init } from "../../tooling/cli/init_support.ts";

const GUIDE = Deno.readTextFileSync(join(ROOT, "docs/saving-a-store.md"));

let server;

Deno.test.beforeAll(async () => {
  const parent = createProject();
  const cli = ["deno", "run", "-A", join(ROOT, "src/tooling/cli/mod.ts")];
  const app = await init(parent, cli, "deno", "site");
  for (const [, path, code] of GUIDE.matchAll(/^```ts.*\n\/\/ (\S+)\n([^]*?)^```/gm)) {
    parent.write(join("site", path), code);
  }
  parent.write(
    "site/index.html",
    `<!doctype html><html><head><link rel="icon" href="data:,">
    <script type="module" src="/src/main.ts"></script></head><body><note-list></note-list></body></html>`,
  );
  await run("deno", ["check", "src/main.ts"], app.folder);
  await run("deno", ["task", "build", "--prerender"], app.folder);
  const html = app.read("dist/index.html");
  assert.match(html, /Loading…/);
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(html);
  server = serveFiles({ "/": html, [script]: app.read(join("dist", script)) });
});
Deno.test.afterAll(() => server?.close());

pageTest("the guide's notes outlast a reload, and so does an undo", async (page) => {
  const notes = () =>
    page.$$eval(">>> li", (items) => items.map((item) => item.textContent.split(" ")[0]));
  async function reload() {
    // A read waits for the writes that were started before it.
    await page.evaluate(() =>
      new Promise((resolve) => {
        indexedDB.open("notes").onsuccess = ({ target }) =>
          target.result.transaction("state").objectStore("state").count().onsuccess = resolve;
      }).then(() => {})
    );
    await page.reload();
    await page.waitForSelector(">>> input");
  }
  async function add(...texts) {
    for (const text of texts) await (await page.waitForSelector(">>> input")).type(`${text}\n`);
  }

  await page.goto(server.url);
  await add("tea", "milk");
  await reload();
  assert.deepEqual(await notes(), ["tea", "milk"]);

  await add("jam", "rye", "oats");
  await page.click(">>> [type=button]");
  await page.keyboard.down("Control");
  await page.keyboard.press("z");
  await page.keyboard.up("Control");
  assert.deepEqual(await notes(), ["tea", "milk", "jam"]);
  await reload();
  await page.click(">>> [type=button]");
  assert.deepEqual(await notes(), ["tea", "milk", "jam"]);
});
