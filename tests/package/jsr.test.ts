// What JSR gets: the source and its documentation.
import assert from "node:assert/strict";
import { join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { ROOT } from "../../tools/build/description.ts";
import { attempt, run } from "../../tools/build/run.ts";
import { filesIn } from "./support/tarball.ts";

const entries = Object.values(config.exports);

Deno.test("deno publish --dry-run passes, with no slow types and no warning", async () => {
  const { success, output } = await attempt(
    "deno",
    ["publish", "--dry-run", "--allow-dirty"],
    ROOT,
  );
  assert.ok(success, output);
  assert.doesNotMatch(output, /^warning/im);
});

Deno.test("every entry point and every export has JSDoc", async () => {
  const { nodes } = JSON.parse(await run("deno", ["doc", "--json", ...entries], ROOT));
  assert.equal(Object.keys(nodes).length, entries.length);
  for (const [url, { module_doc, symbols }] of Object.entries(nodes)) {
    assert.ok(module_doc?.doc, `${url} has no @module comment`);
    assert.ok(symbols.length, `${url} exports nothing`);
    // A name that two entries export is declared, and so checked, in one, and referred to in the other.
    const bare = symbols.filter(({ declarations }) =>
      !declarations.some((one) => one.jsDoc?.doc || one.kind === "reference")
    );
    assert.deepEqual(bare.map(({ name }) => name), [], `exports of ${url} without JSDoc`);
  }
});

Deno.test("every member of an exported class or interface has JSDoc", async () => {
  // The linter also wants every helper type exported, and JSDoc inside lit-html. Neither is ours.
  const { success, output } = await attempt("deno", ["doc", "--lint", ...entries], ROOT);
  assert.ok(success || /Found \d+ documentation lint error/.test(output), output);
  const places = [...output.matchAll(/^error\[missing-jsdoc\].*\n\s*--> (.*)/gm)].map((m) => m[1]);
  assert.deepEqual(places.filter((place) => !place.includes("node_modules")), []);
});

Deno.test("the examples in JSDoc type-check", async () => {
  await run("deno", ["check", "--doc", "mod.ts", "src/"], ROOT);
});

Deno.test("the ts blocks of the README and of docs/ type-check", async () => {
  const pages = filesIn(join(ROOT, "docs")).filter((path) => path.endsWith(".md"));
  await run("deno", ["check", "--doc-only", "README.md", ...pages.map((p) => `docs/${p}`)], ROOT);
});
