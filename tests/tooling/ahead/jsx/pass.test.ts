// Which projects and scripts have their JSX compiled.
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { jsxPass } from "../../../../src/tooling/ahead/jsx/pass.ts";
import { runPasses } from "../../../../src/tooling/ahead/run_passes.ts";
import { openProject } from "../../../../src/tooling/project/project.ts";

const SOURCE = `import { Component } from "@mortise/core";
  Component({ selector: "a-b" }, class { render() { return <p></p>; } });`;
const MORTISE = { compilerOptions: { jsx: "react-jsx", jsxImportSource: "@mortise/core" } };
const PREACT = { compilerOptions: { jsx: "react-jsx", jsxImportSource: "preact" } };
const SERVER = 'import { renderToString } from "@mortise/core/server";';

/** Whether app/src/a.tsx is compiled, in a project in app/, among these files. */
async function isCompiled(files, source = SOURCE, hasHelpers = true, rendersPages = false) {
  const top = Deno.realPathSync(Deno.makeTempDirSync());
  try {
    const all = { "app/package.json": {}, "app/src/a.tsx": source, ...files };
    for (const [path, content] of Object.entries(all)) {
      const text = typeof content === "string" ? content : JSON.stringify(content);
      Deno.mkdirSync(dirname(join(top, path)), { recursive: true });
      Deno.writeTextFileSync(join(top, path), text);
    }
    const bundler = {
      project: openProject(join(top, "app")),
      mayImport: () => hasHelpers,
      rendersPages,
    };
    return !!await runPasses(join(top, "app/src/a.tsx"), source, bundler, [jsxPass]);
  } finally {
    Deno.removeSync(top, { recursive: true });
  }
}

Deno.test("JSX is compiled if the settings that hold for its script name Mortise", async () => {
  assert.ok(await isCompiled({ "app/deno.json": MORTISE }));
  assert.ok(
    await isCompiled({ "app/tsconfig.json": { extends: "./b.json" }, "app/b.json": MORTISE }),
  );
  assert.ok(
    await isCompiled({
      "app/tsconfig.json": { files: [], references: [{ path: "./a.json" }, { path: "./b.json" }] },
      "app/a.json": { ...PREACT, include: ["other"] },
      "app/b.json": { ...MORTISE, include: ["src"] },
    }),
  );
  assert.ok(!await isCompiled({}));
  assert.ok(!await isCompiled({ "app/tsconfig.json": MORTISE, "app/src/tsconfig.json": PREACT }));
  assert.ok(!await isCompiled({ "app/tsconfig.json": { extends: "./missing.json" } }));
});

Deno.test("a script's own comments beat the settings", async () => {
  const says = (comment) => `/** ${comment} */ ${SOURCE}`;
  assert.ok(await isCompiled({ "app/deno.json": PREACT }, says("@jsxImportSource @mortise/core")));
  for (const comment of ["@jsxImportSource react", "@jsxRuntime classic", "@jsx h"]) {
    assert.ok(!await isCompiled({ "app/deno.json": MORTISE }, says(comment)), comment);
  }
});

Deno.test("JSX is left alone where a server of the project's own may run it uncompiled", async () => {
  const settings = { "app/tsconfig.json": MORTISE };
  assert.ok(!await isCompiled({ ...settings, "app/back/main.ts": SERVER }));
  const workspace = { "package.json": { workspaces: ["*"] }, "back/main.ts": SERVER };
  assert.ok(!await isCompiled({ ...settings, ...workspace }));
  const others = ["app/a.test.ts", "app/node_modules/b/b.js", "app/dist/c.js", "next_door/d.ts"];
  assert.ok(
    await isCompiled({ ...settings, ...Object.fromEntries(others.map((path) => [path, SERVER])) }),
  );
});

Deno.test("a fault in the JSX, or helpers that cannot be imported, leaves the script as it is", async () => {
  const settings = { "app/deno.json": MORTISE };
  assert.ok(!await isCompiled(settings, SOURCE.replace("</p>", "</b>")));
  assert.ok(!await isCompiled(settings, SOURCE, false));
});

Deno.test("an app that hydrates is compiled only if the build renders its pages too", async () => {
  const main = 'import {\n  bootstrap,\n  hydration,\n} from "@mortise/core";';
  const files = { "app/deno.json": MORTISE, "app/src/main.ts": main };
  assert.ok(!await isCompiled(files));
  assert.ok(await isCompiled(files, SOURCE, true, true));
});
