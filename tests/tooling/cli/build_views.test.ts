// Views through the real command. tests/tooling/ahead/ has the rules for what is compiled.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { serveJsr } from "../../package/support/registries.ts";
import { packed } from "../../package/support/tarball.ts";
import { launchChromium } from "../../support/browser.ts";
import { assertHydrates, PARSER, VIEW_APP } from "../ahead/view_app.ts";
import { withBuiltServer } from "./build_server_support.ts";
import { denoApp, MAIN, nodeApps, visit } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5");
const FILES = { ...VIEW_APP, "index.html": `<!doctype html>${MAIN}<tea-list></tea-list>` };

function scriptsOf(app) {
  return app.built().filter((path) => /assets\/.*\.js$/.test(path))
    .map((path) => app.read(`dist/${path}`)).join("\n");
}

function assertCompiled(code) {
  assert.doesNotMatch(code, PARSER);
  assert.doesNotMatch(code, /\{\{ name \}\}|@empty/);
  assert.equal(code.match(/is not a valid tag/g).length, 1);
  assert.equal(code.match(/works only while Mortise constructs/g).length, 1);
}

Deno.test("from npm, views are compiled, and a prerendered page hydrates", async () => {
  const app = nodeApp(FILES);
  assert.doesNotMatch(await app.build("--prerender", "--sourcemap"), /warning/);
  assertCompiled(scriptsOf(app));
  const map = JSON.parse(app.read(`dist/${app.built().find((path) => path.endsWith(".map"))}`));
  assert.equal(map.sourcesContent[map.sources.indexOf("../../src/list.ts")], FILES["src/list.ts"]);
  await visit(app, ({ page, go }) => assertHydrates(page, () => go("/")));
});

Deno.test("from a linked clone, the server's views are compiled as the page's are", async () => {
  const app = denoApp(FILES);
  await app.build("--server");
  assertCompiled(scriptsOf(app));
  assertCompiled(app.read("dist/server.js"));
  await withBuiltServer(app, "node", async ({ origin }) => {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await assertHydrates(page, () => page.goto(origin));
    } finally {
      await browser.close();
    }
  });
});

Deno.test({
  name: "from JSR, views are compiled",
  // The registry lasts as long as the file does.
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  const app = denoApp(FILES, { links: [], imports: { "@mortise/core": "jsr:@mortise/core" } });
  Deno.env.set("JSR_URL", serveJsr());
  try {
    await app.build("--prerender");
  } finally {
    Deno.env.delete("JSR_URL");
  }
  assertCompiled(scriptsOf(app));
  assert.match(app.read("dist/index.html"), /TEAS/);
});

Deno.test("a project whose Mortise has no helpers for compiled views still builds", async () => {
  const app = nodeApp(FILES);
  const older = "node_modules/@mortise/core";
  cpSync((await packed()).folder, join(app.folder, older), { recursive: true });
  const manifest = JSON.parse(app.read(`${older}/package.json`));
  delete manifest.exports["./view/compiled"];
  app.write(`${older}/package.json`, manifest);
  assert.doesNotMatch(await app.build("--prerender"), /warning/);
  assert.match(scriptsOf(app), PARSER);
  assert.match(app.read("dist/index.html"), /TEAS/);
});

Deno.test("a faulty view fails the build, with its file and line", async () => {
  const app = nodeApp({ ...FILES, "src/list.html": "<h1>Teas</h1>\r\n<p>{{ a b }}</p>" });
  await app.refuses(["build", "--server"], /src\/list\.html:2:9: unexpected "b"/);
});
