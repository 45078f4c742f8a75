// The second minifier, and what it must not spoil: source maps, hashes and licences.
import assert from "node:assert/strict";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { minifyAgain, TERSER_VERSION } from "../../../src/tooling/compiler/bundler/minify.ts";
import { ROOT } from "../../support/bundle.ts";
import { MAIN, nodeApps, visit } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5");

const SOURCE = `/*! Tea licence */
import { Component, html, Prop } from "@mortise/core";
@Component({ selector: "tea-cup" })
class TeaCup {
  @Prop({
    reflect: true,
  })
  label = "first marker";
  render() { return html\`<b>\${this.label}, \${String("second marker")}</b>\`; }
}`;

const app = nodeApp({ "index.html": `${MAIN}<tea-cup></tea-cup>`, "src/main.ts": SOURCE });
const scriptName = () => `dist/${app.built().find((path) => path.endsWith(".js"))}`;
await app.build("--sourcemap");
const name = scriptName();
const code = app.read(name);

Deno.test("a built app runs, with its class's name and no helpers for decorators", async () => {
  assert.doesNotMatch(code, /Already initialized|Function expected/);
  assert.match(code, /"TeaCup"/);
  await visit(app, async ({ go, sees }) => {
    await go("/");
    await sees("first marker, second marker");
  });
});

Deno.test("licence comments are in a file beside the bundle", () => {
  assert.doesNotMatch(code, /Tea licence|@license/);
  assert.match(app.read(`${name}.LEGAL.txt`), /Tea licence[^]*BSD-3-Clause/);
});

Deno.test("a source map leads through both minifiers and the passes to the source", () => {
  assert.ok(code.endsWith(`\n//# sourceMappingURL=${name.slice("dist".length)}.map\n`));
  const map = JSON.parse(app.read(`${name}.map`));
  const placeOf = (word, text) => {
    const lines = text.slice(0, text.indexOf(word)).split("\n");
    return [lines.length - 1, lines.at(-1).length];
  };
  for (const word of ['"first marker"', '"second marker"', "reflect:"]) {
    const inBundle = word === "reflect:" ? "reflect:!0" : word;
    const from = code.lastIndexOf(inBundle);
    const entry = new SourceMap(map).findEntry(...placeOf("\0", `${code.slice(0, from)}\0`));
    assert.equal(entry.originalSource, "../../src/main.ts");
    assert.deepEqual([entry.originalLine, entry.originalColumn], placeOf(word, SOURCE), word);
  }
  assert.equal(map.sourcesContent[map.sources.indexOf("../../src/main.ts")], SOURCE);
});

Deno.test("a file's name changes with the second minifier's settings, and only then", async () => {
  await app.build("--sourcemap");
  assert.deepEqual([scriptName(), app.read(name)], [name, code]);
  const path = join(app.command[1], "../../compiler/bundler/minify.js");
  const original = Deno.readTextFileSync(path);
  Deno.writeTextFileSync(path, original.replace("passes: 2", "passes: 2, booleans: false"));
  await app.build("--sourcemap").finally(() => Deno.writeTextFileSync(path, original));
  assert.notEqual(scriptName(), name);
});

Deno.test("the version of terser in the hash is the one that is installed", () => {
  const { imports } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  assert.equal(imports.terser, `npm:terser@${TERSER_VERSION}`);
});

Deno.test("a read whose value is not used stays, since it may follow a signal", async () => {
  const { code } = await minifyAgain("a.js", "const a = [b]; export function f() { a.value; }");
  assert.match(code, /\.value/);
});

Deno.test("a script that terser cannot read stays as it is, with a warning", async () => {
  const { warn } = console;
  const warnings = [];
  console.warn = (message) => warnings.push(message);
  assert.equal(await minifyAgain("a.js", "a |> b").finally(() => console.warn = warn), undefined);
  assert.match(warnings.join(), /a\.js .*terser cannot read it/);
});
