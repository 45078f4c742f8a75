// src/core/template/direct/lit_internals.ts has two names for each member: one for lit-html's
// production build, and one for its development build, which Vite's dev server picks.
import assert from "node:assert/strict";
import config from "../../../../deno.json" with { type: "json" };
import { ROOT } from "../../../support/bundle.ts";

const read = (path) => Deno.readTextFileSync(ROOT + path);

Deno.test("lit-html's range is the one whose members are known", () => {
  assert.equal(config.imports["lit-html"], "npm:lit-html@^3.3.3");
});

Deno.test("each of lit-html's builds has the members that the direct path names", () => {
  const source = read("src/core/template/direct/lit_internals.ts");
  const pairs = [...source.matchAll(/(?:named|internal)\("([^"]+)", "([^"]+)"\)/g)];
  assert.ok(pairs.length >= 10);
  for (const [folder, at] of [["", 1], ["node/", 1], ["development/", 2]]) {
    const code = ["lit-html", "directive", "async-directive"]
      .map((name) => read(`node_modules/lit-html/${folder}${name}.js`)).join();
    const names = new Set(code.match(/[\w$]+/g));
    assert.deepEqual(pairs.map((pair) => pair[at]).filter((name) => !names.has(name)), [], folder);
  }
});
