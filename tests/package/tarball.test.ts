// An npm project that installed the packed tarball, and not linkedom.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pinnedTool } from "../../tools/build/pinned_tools.ts";
import { assertBundleWorks, inPage } from "./support/page.ts";
import { projectWithTarball } from "./support/project.ts";

const project = await projectWithTarball();
const EMIT = { rewriteRelativeImportExtensions: true, outDir: "out" };

async function webpack(entry) {
  const config = { mode: "production", entry, output: { filename: "webpack.js" } };
  project.write(
    "webpack.cjs",
    `require(process.argv[2])(${JSON.stringify(config)}, (error, stats) => {
      if (error) throw error;
      if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
    });`,
  );
  await project.run("node", "webpack.cjs", await pinnedTool("webpack"));
  return project.read("dist/webpack.js");
}

Deno.test("a component runs when bundled from the tarball by esbuild", async () => {
  await assertBundleWorks(await project.bundle("main.ts", { minify: true }));
});

Deno.test("a component runs when compiled by tsc and bundled from the tarball by webpack", async () => {
  await project.tsc(["main.ts"], EMIT);
  await assertBundleWorks(await webpack("./out/main.js"));
});

for (
  const [setup, options] of Object.entries({
    "standard decorators and Node's resolution": {},
    "experimentalDecorators and a bundler's resolution": {
      experimentalDecorators: true,
      module: "preserve",
    },
  })
) {
  Deno.test(`the declarations accept a component and refuse misuse, with ${setup}`, async () => {
    const files = ["counter_check.ts", "type_errors.ts"];
    await project.tsc(files, { noEmit: true, allowImportingTsExtensions: true, ...options });
  });
}

Deno.test("an import that nothing uses adds nothing to a bundle", async () => {
  project.write("unused.js", 'import { html } from "@mortise/core";');
  assert.equal(await project.bundle("unused.js", { minify: true }), "");
});

Deno.test("a bundle leaves out the directives and the components that it does not use", async () => {
  project.write("html.js", 'export { html } from "@mortise/core";');
  const code = await project.bundle("html.js");
  assert.match(code, /lit-html\/lit-html\.js/);
  assert.doesNotMatch(code, /lit-html\/directives\/(until|cache|style-map)\.js/);
  assert.doesNotMatch(code, /customElements\.define/);
});

Deno.test("a component's bundle has no service, and no feature that it does not import", async () => {
  project.write("counter.js", 'export { Component, html, Prop, signal } from "@mortise/core";');
  const code = await project.bundle("counter.js");
  const folders = new Set(code.match(/(?<=^\/\/ .*\/esm\/src\/)(features\/)?\w+/gm));
  assert.deepEqual([...folders].sort(), ["core", "features/decorators"]);
  assert.doesNotMatch(code, /^\/\/ .*\/template\/(each|model|spread)\b/m);
});

Deno.test("TestBed runs in a browser without linkedom, bundled by esbuild or by webpack", async () => {
  assert.ok(!existsSync(join(project.folder, "node_modules/linkedom")));
  await project.tsc(["counter_check.ts"], EMIT);
  project.write(
    "check.js",
    'import { clickOnce } from "./out/counter_check.js"; globalThis.clickOnce = clickOnce;',
  );
  for (const code of [await project.bundle("check.js"), await webpack("./check.js")]) {
    const markup = '<!doctype html><body><script type="module" src="/check.js"></script>';
    await inPage({ "/": markup, "/check.js": code }, async (page) => {
      assert.equal(await page.evaluate("clickOnce()"), "3 in 1 clicks");
    });
  }
});

Deno.test("the main entry loads in Node, which has no DOM", async () => {
  project.write("load.js", 'import { html } from "@mortise/core"; console.log(typeof html);');
  assert.equal((await project.run("node", "load.js")).trim(), "function");
});

Deno.test("with neither a DOM nor linkedom, the testing entry says what to install", async () => {
  project.write("no_dom.js", 'import "@mortise/core/testing";');
  const { success, output } = await project.attempt("node", "no_dom.js");
  assert.ok(!success);
  assert.match(output, /^Error: .* needs linkedom .* npm install --save-dev linkedom$/m);
});
