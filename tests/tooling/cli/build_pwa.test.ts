import assert from "node:assert/strict";
import { denoApp, nodeApps, shop, visit } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5", "workbox-build");

function whenControlled(page) {
  return page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
}

for (const [runtime, makeApp] of Object.entries({ Node: nodeApp, Deno: denoApp })) {
  Deno.test(`${runtime}: a prerendered PWA works offline, and then picks up a new build`, async () => {
    const app = makeApp({ ...shop({ links: ["/tools/50%25 off", "/tools/café"] }) });
    await app.build("--prerender", "--pwa");
    await visit(app, async ({ page, go, sees, unplug, plugIn }) => {
      await go("/");
      await whenControlled(page);
      const session = await page.createCDPSession();
      const { errors, data } = await session.send("Page.getAppManifest");
      assert.deepEqual([errors, JSON.parse(data).name], [[], "Tool shop"]);

      await unplug();
      assert.match(await (await go("/about")).text(), /About us/);
      assert.match(await (await go("/tools/café")).text(), /café costs/);
      await go("/tools/unlinked");
      await sees("unlinked costs 0 EUR");
      await go("/");
      await page.click(">>> button");
      await sees("Count 1");

      app.write("src/about.ts", app.read("src/about.ts").replace("About us", "All new"));
      await app.build("--prerender", "--pwa");
      await page.evaluateOnNewDocument(() =>
        navigator.serviceWorker.addEventListener("controllerchange", () => globalThis.isNew = true)
      );
      plugIn();
      await go("/about");
      await page.waitForFunction(() => globalThis.isNew);
      await whenControlled(page);
      await unplug();
      await go("/about");
      await sees("All new");
    });
  });
}

Deno.test("the user's own manifest wins, and the user's own sw.js is not overwritten", async () => {
  const app = nodeApp({ ...shop(), "public/manifest.json": { name: "Mine" } });
  await app.build("--pwa");
  assert.deepEqual(app.built().filter((path) => /manifest|icon/.test(path)), ["manifest.json"]);
  assert.match(app.read("dist/index.html"), /<link rel="manifest" href="\/manifest\.json">/);

  app.write("index.html", '<link rel="manifest" href="site.webmanifest">');
  app.write("site.webmanifest", { name: "Linked" });
  await app.build("--pwa");
  assert.deepEqual(app.read("dist/index.html").match(/rel="manifest"[^>]*/g), [
    'rel="manifest" href="/site.webmanifest"',
  ]);
  app.write("public/sw.js", "");
  await app.refuses(["build", "--pwa"], /rename or remove public\/sw\.js/);
});

Deno.test("a large file works offline too, whole and in ranges", async () => {
  const film = new Uint8Array(6_000_000);
  const app = nodeApp({ "index.html": "<title>Films</title>", "public/film.mp4": film });
  assert.doesNotMatch(await app.build("--pwa"), /warning/);
  await visit(app, async ({ page, go, unplug }) => {
    await go("/");
    await whenControlled(page);
    await unplug();
    const sizes = await page.evaluate(() =>
      Promise.all(
        [{}, { range: "bytes=10-19" }].map(async (headers) =>
          (await (await fetch("/film.mp4", { headers })).blob()).size
        ),
      )
    );
    assert.deepEqual(sizes, [film.length, 10]);
  });
});
