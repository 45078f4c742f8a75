// A Deno project that links the checkout, and so uses the source as JSR would serve it.
import assert from "node:assert/strict";
import { relative } from "node:path";
import { ROOT } from "../../tools/build/description.ts";
import { assertBundleWorks } from "./support/page.ts";
import { createProject } from "./support/project.ts";

const project = createProject();
project.write("deno.json", {
  links: [relative(project.folder, ROOT)],
  compilerOptions: { lib: ["esnext", "dom", "dom.iterable", "deno.ns"] },
});

Deno.test("a component from a linked Deno project runs, bundled by deno bundle", async () => {
  await project.run("deno", "bundle", "--platform=browser", "--output=app.js", "main.ts");
  await assertBundleWorks(project.read("app.js"));
});

Deno.test("deno bundle leaves out the directives that are not used", async () => {
  project.write("html.ts", 'export { html } from "@mortise/core";');
  const code = await project.run("deno", "bundle", "--platform=browser", "html.ts");
  assert.match(code, /lit-html\.js/);
  assert.doesNotMatch(code, /directives\/(until|cache|style-map)\.js/);
});

Deno.test("TestBed runs under deno test, type-checked and with no permissions", async () => {
  project.write(
    "counter.test.ts",
    `import { clickOnce } from "./counter_check.ts";
    import "./type_errors.ts";
    Deno.test("counts", async () => {
      const text = await clickOnce();
      if (text !== "3 in 1 clicks") throw new Error(text);
    });`,
  );
  assert.match(await project.run("deno", "test", "counter.test.ts"), /\b1 passed \| 0 failed/);
});
