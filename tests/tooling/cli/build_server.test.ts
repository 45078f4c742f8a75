// What `build --server` and `--sourcemap` write. build_server_runtimes.test.ts runs the server.
import assert from "node:assert/strict";
import { homedir, tmpdir } from "node:os";
import { basename, dirname } from "node:path";
import config from "../../../deno.json" with { type: "json" };
import { ROOT } from "../../../tools/build/description.ts";
import { attempt } from "../../../tools/build/run.ts";
import { serveJsr } from "../../package/support/registries.ts";
import { eventually } from "../../support/dev_server.ts";
import { CAFE, SECRET } from "./build_server_app.ts";
import { withBuiltServer } from "./build_server_support.ts";
import { denoApp, nodeApps, shop } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5");
const { "public/film.mp4": _, "public/.env": __, ...FILES } = CAFE;

const test = (name, fn) => Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

function assertBundlesNoTooling(app) {
  const { sources } = JSON.parse(app.read("dist/server.js.map"));
  assert.ok(sources.some((source) => /src\/server\/adapters\/node\.[jt]s$/.test(source)));
  assert.deepEqual(sources.filter((source) => source.includes("src/tooling/")), []);
}

for (const [kind, makeApp] of Object.entries({ Node: nodeApp, Deno: denoApp })) {
  test(`a ${kind} project's server and its maps have no secret, no path of the machine and no tooling`, async () => {
    const app = makeApp(FILES);
    await app.build("--server", "--sourcemap");
    const built = app.built();
    assert.deepEqual(
      built.filter((path) => !path.startsWith("public/")).sort(),
      ["package.json", "server.js", "server.js.map"],
    );
    const folders = [
      ROOT,
      `${homedir()}/`,
      `${tmpdir()}/`,
      basename(dirname(app.folder)),
      "my app",
    ];
    for (const path of built) {
      const text = app.read(`dist/${path}`);
      for (const word of [SECRET, ...folders]) assert.ok(!text.includes(word), `${path}: ${word}`);
      assert.equal(text.includes("only-on-the-server"), path.startsWith("server.js"), path);
    }
    for (const path of ["server.js", "public/"]) {
      const sources = built.filter((one) => one.startsWith(path) && one.endsWith(".map"))
        .flatMap((map) => JSON.parse(app.read(`dist/${map}`)).sources)
        .map((source) => source.replace(/^(\.\.\/){1,2}/, ""));
      assert.ok(sources.includes("src/main.ts"), path);
      assert.ok(sources.some((source) => source.startsWith("node_modules/@mortise/core/")), path);
      const strange = sources.filter((one) => !/^(src\/|node_modules\/[@\w]|[\w.-]+$)/.test(one));
      assert.deepEqual(strange, [], path);
    }
    assertBundlesNoTooling(app);
    await withBuiltServer(app, "node", async ({ get, text, output }) => {
      assert.match(await text("/drinks/tea"), /Hot &amp; green/);
      await get("/api/drinks/broken");
      await eventually(output, /\/server\.ts:\d+/);
    }, { NODE_OPTIONS: "--enable-source-maps" });
    await withBuiltServer(app, "workerd", async ({ text }) => {
      assert.match(await text("/drinks/tea"), /Hot &amp; green/);
    });
  });
}

test("from JSR, a server is built with no tooling in it, and runs", async () => {
  const imports = { [config.name]: `jsr:${config.name}@^${config.version}` };
  const app = denoApp(FILES, { links: [], imports });
  Deno.env.set("JSR_URL", serveJsr());
  await app.build("--server", "--sourcemap").finally(() => Deno.env.delete("JSR_URL"));
  assertBundlesNoTooling(app);
  await withBuiltServer(app, "node", async ({ text }) => {
    assert.match(await text("/drinks/tea"), /Hot &amp; green/);
  });
});

test("a plain build has maps only when asked", async () => {
  const app = nodeApp(shop());
  await app.build();
  assert.deepEqual(app.built().filter((path) => path.endsWith(".map")), []);
  await app.build("--sourcemap");
  const script = app.built().find((path) => /main-\w+\.js$/.test(path));
  assert.ok(app.read(`dist/${script}`).endsWith(`sourceMappingURL=/${script}.map\n`));
  assert.ok(JSON.parse(app.read(`dist/${script}.map`)).sources.includes("../../src/main.ts"));
});

test("with --prerender, pages are files, but for those that need their request", async () => {
  const app = nodeApp(FILES);
  assert.match(await app.build("--server", "--prerender"), /\/me is left to the server/);
  assert.deepEqual(
    app.built().filter((path) => path.endsWith(".html")).sort(),
    ["public/about/index.html", "public/guide/index.html", "public/index.html"],
  );
  await withBuiltServer(app, "node", async ({ get, text }) => {
    for (const path of ["/about", "/about/", "/about?cups=2"]) {
      assert.equal(await text(path), app.read("dist/public/about/index.html"));
    }
    for (const [alias, path] of [["/about/index.html?a", "/about?a"], ["/index.html", "/"]]) {
      const { status, headers } = await get(alias);
      assert.deepEqual([status, headers.get("location")], [301, path]);
    }
    assert.match(await text("/drinks/tea"), /Hot &amp; green/);
    assert.ok((await get("/")).headers.has("etag"));
    assert.equal((await (await get("/api/counts")).json()).renders, 0);
    assert.equal((await get("/old")).status, 302);
    assert.match(await text("/me", { headers: { cookie: "name=ann" } }), /name=ann/);
    assert.match(await text("/drinks/nope"), /status 404/);
  });
});

test("prerendering for a static host asks server.ts too, and fails with it", async () => {
  const app = nodeApp(FILES);
  await app.build("--prerender");
  assert.match(app.read("dist/drinks/tea/index.html"), /Hot &amp; green/);
  app.write("src/main.ts", FILES["src/main.ts"].replace("/drinks/tea", "/drinks/broken"));
  await app.refuses(["build", "--prerender"], /server\.ts failed on \/api\/drinks\/broken: cannot/);
});

test("a static build runs server.ts only for a page that asks it, and fails if it is broken", async () => {
  const app = nodeApp({ ...shop(), "server.ts": 'throw new Error("I was started");' });
  assert.doesNotMatch(await app.build("--prerender"), /server\.ts|started/);
  app.write("server.ts", 'import "./dist/not-built-yet.js";');
  for (const flag of ["--prerender", "--server"]) {
    await app.refuses(["build", flag], /server\.ts:1:\d+: Could not resolve/);
  }
});

test("an app with no server.ts is served, under its <base>", async () => {
  const app = nodeApp({
    "index.html": `<!doctype html><base href="/shop/"><script type="module">
      import { bootstrap, Component, FETCH, hydration, inject, resource } from "@mortise/core";
      Component({ selector: "the-price" }, class {
        fetch = inject(FETCH);
        price = resource(async () => (await this.fetch("price.json")).json());
        render() { return "Costs " + this.price.value; }
      });
      bootstrap({ plugins: [hydration] });
      </script><the-price></the-price>`,
    "public/price.json": "12",
  });
  await app.build("--server");
  await withBuiltServer(app, "node", async ({ get, text }) => {
    const page = await text("/shop/");
    assert.match(page, /Costs 12/);
    assert.match(await text("/shop/teas/green"), /Costs 12/);
    assert.equal((await get(/src="(\/shop\/assets\/[^"]+)"/.exec(page)[1])).status, 200);
    assert.equal((await get("/price.json")).status, 404);
  });
});

test("what cannot be a server is refused, with its cause", async () => {
  const app = nodeApp({ ...FILES, "src/about.ts": 'export { default } from "../server.ts";' });
  await app.refuses(
    ["build", "--server"],
    /src\/about\.ts:1:.* imports server\.ts, which must not/,
  );
  await app.refuses(["build", "--server", "--library"], /--library.* cannot be used with/);
  app.write("src/about.ts", FILES["src/about.ts"]);
  app.write("server.ts", "export function fetch() {}");
  await app.build("--server");
  const { success, output } = await attempt("node", ["dist/server.js"], app.folder);
  assert.ok(!success);
  assert.match(output, /server\.ts has no handler; write export default/);
  app.write("public/index.html", "mine");
  await app.refuses(["build", "--server"], /public\/index\.html would hide/);
});
