import assert from "node:assert/strict";
import { counter } from "../../../bench/size/counter.ts";
import config from "../../../deno.json" with { type: "json" };
import { serveJsr } from "../../package/support/registries.ts";
import { assertCompiled, assertTeaAppWorks, SETTINGS, teaApp } from "../ahead/jsx/app.ts";
import { denoApp, nodeApps, visit } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5");

function scriptsOf(app) {
  return app.built().filter((path) => path.endsWith(".js")).map((path) => app.read(`dist/${path}`))
    .join();
}

async function assertBuilds(app, ...flags) {
  assert.doesNotMatch(await app.build(...flags), /warning/);
  assertCompiled(scriptsOf(app));
  await visit(app, ({ page, go }) => assertTeaAppWorks(page, () => go("/")));
}

Deno.test("from npm, compiled JSX works under a strict CSP with Trusted Types", () =>
  assertBuilds(nodeApp({ ...teaApp({ isStrict: true }), "tsconfig.json": SETTINGS })));

Deno.test("from a linked clone, compiled JSX is prerendered and hydrates", async () => {
  const app = denoApp(teaApp({ hydrates: true }), SETTINGS);
  await assertBuilds(app, "--prerender");
  assert.match(app.read("dist/index.html"), /<h1>Teas &amp; more<\/h1>/);
});

Deno.test("from JSR, JSX is compiled", async () => {
  Deno.env.set("JSR_URL", serveJsr());
  try {
    const imports = { [config.name]: `jsr:${config.name}@^${config.version}` };
    await assertBuilds(denoApp(teaApp(), { ...SETTINGS, links: [], imports }));
  } finally {
    Deno.env.delete("JSR_URL");
  }
});

Deno.test("a built server has the same compiled JSX as its page", async () => {
  const app = nodeApp({ ...teaApp({ hydrates: true }), "tsconfig.json": SETTINGS });
  await app.build("--server");
  assertCompiled(app.read("dist/server.js"));
  assertCompiled(app.read(`dist/${app.built().find((path) => /^public.*\.js$/.test(path))}`));
});

Deno.test("compiled JSX leaves out the run-time path, and a class as a tag brings only a part", async () => {
  async function marksIn(shows) {
    const app = nodeApp(counter({ shows }));
    await app.build();
    return ["cannot make MathML", "needs a different key"].map((mark) =>
      scriptsOf(app).includes(mark)
    );
  }
  assert.deepEqual(await marksIn("<p>{this.count}</p>"), [false, false]);
  assert.deepEqual(await marksIn("<p><ClickCounter /></p>"), [true, false]);
  assert.deepEqual(await marksIn("<p {...{}} />"), [true, true]);
});
