// With a package.json, Deno resolves a package to its file for servers. A page needs the browser's.
import assert from "node:assert/strict";
import { run } from "../../../tools/build/run.ts";
import { denoApp, MAIN, shop, visit } from "./build_support.ts";

Deno.test({
  name: "a Deno project that has a package.json builds, prerenders and hydrates",
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  const app = denoApp({ ...shop(), "package.json": {} });
  await run("deno", ["add", "--dev", "npm:esbuild", "npm:parse5"], app.folder);
  await app.build("--prerender");
  await visit(app, async ({ go, sees, page }) => {
    await go("/");
    await page.click(">>> button");
    await sees("Count 1");
  });
});

Deno.test("each way to name a package gives its file for browsers", async () => {
  const sides = (name) => ({ node: `./server/${name}.js`, browser: `./browser/${name}.js` });
  const app = denoApp({
    "package.json": { dependencies: { modern: "1", old: "1" } },
    "index.html": MAIN,
    "src/main.ts": `import "modern"; import "modern/parts/a"; import "npm:modern@1/parts/b";
      import "alias"; import "old"; import "old/deep.js";`,
    "node_modules/modern/package.json": {
      name: "modern",
      version: "1.0.0",
      exports: { ".": sides("main"), "./parts/*": sides("parts/*") },
    },
    "node_modules/old/package.json": {
      name: "old",
      version: "1.0.0",
      main: "server/old.js",
      browser: "browser/old.js",
    },
    "node_modules/old/deep.js": 'import "modern/parts/d";',
  }, { imports: { alias: "npm:/modern@1/parts/c" } });
  const files = ["main", "parts/a", "parts/b", "parts/c", "old", "parts/d"];
  for (const side of ["server", "browser"]) {
    for (const file of files) {
      const path = `node_modules/${file === "old" ? "old" : "modern"}/${side}/${file}.js`;
      app.write(path, `alert("${side} ${file}");`);
    }
  }
  await app.build();
  const code = app.read(`dist/${app.built().find((path) => path.endsWith(".js"))}`);
  assert.deepEqual(code.match(/(server|browser) [\w/]+/g), files.map((file) => `browser ${file}`));
});
