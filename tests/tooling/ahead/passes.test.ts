import assert from "node:assert/strict";
import { SourceMap } from "node:module";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { aheadOfTime } from "../../../src/tooling/ahead/esbuild_plugin.ts";

/** Bundles main.ts among these files, with these passes. */
async function build(files, passes) {
  const root = Deno.realPathSync(Deno.makeTempDirSync());
  try {
    for (const [path, text] of Object.entries(files)) {
      Deno.mkdirSync(join(root, path, ".."), { recursive: true });
      Deno.writeTextFileSync(join(root, path), text);
    }
    const { outputFiles: [map, code] } = await esbuild.build({
      absWorkingDir: root,
      entryPoints: ["main.ts"],
      outfile: "out.js",
      bundle: true,
      format: "esm",
      write: false,
      sourcemap: "external",
      logLevel: "silent",
      plugins: [aheadOfTime({ root }, { passes })],
    });
    return { code: code.text, map: JSON.parse(map.text) };
  } finally {
    await esbuild.stop();
    Deno.removeSync(root, { recursive: true });
  }
}

function replacing(word, text) {
  return ({ source }) =>
    [...source.matchAll(word)].map(({ 0: found, index }) => (
      { start: index, end: index + found.length, text }
    ));
}

Deno.test("each pass gets what the one before made, and the map leads to the source", async () => {
  const source = `const a: number = 1;\r\nconsole.log(first, a, marker);\n`;
  const passes = [replacing(/first/g, "[\nsecond]"), replacing(/second/g, "third_and_last")];
  const { code, map } = await build({ "main.ts": source }, passes);
  assert.match(code, /third_and_last/);
  assert.deepEqual([map.sources, map.sourcesContent], [["main.ts"], [source]]);
  const placeOf = (word) => {
    const lines = code.slice(0, code.indexOf(word)).split("\n");
    const entry = new SourceMap(map).findEntry(lines.length - 1, lines.at(-1).length);
    return [entry.originalLine, entry.originalColumn];
  };
  assert.deepEqual([placeOf("third_and_last"), placeOf("marker")], [[1, 12], [1, 22]]);
});

Deno.test("packages, and scripts that are imported as text, are left as they are", async () => {
  const { code } = await build({
    "main.ts": `import "dep"; import text from "./b.ts" with { type: "text" }; log(text, old);`,
    "b.ts": "inText(old)",
    "node_modules/dep/index.js": "inPackage(old)",
  }, [replacing(/\bold\b/g, "fresh")]);
  assert.match(code, /inPackage\(old\)[^]*inText\(old\)[^]*fresh/);
});

Deno.test("a pass may import only what the project's Mortise exports", async () => {
  const manifest = { name: "@mortise/core", exports: { "./helpers": "./helpers.js" } };
  let both;
  await build({
    "main.ts": "",
    "node_modules/@mortise/core/package.json": JSON.stringify(manifest),
    "node_modules/@mortise/core/helpers.js": "",
  }, [async (_, { mayImport }) => {
    both = [await mayImport("@mortise/core/helpers"), await mayImport("@mortise/core/new")];
    return [];
  }]);
  assert.deepEqual(both, [true, false]);
});

Deno.test("a pass can fail the build, with each mistake at its place", async () => {
  const building = build({ "main.ts": "one;\ntwo;" }, [({ path }, { fail }) => {
    fail({ path, line: 1, column: 1, text: "first" });
    fail({ path, line: 2, column: 3, text: "second" });
    return [];
  }]);
  const { errors } = await building.then(() => assert.fail("it was built"), (error) => error);
  assert.deepEqual(
    errors.map(({ location: { file, line, column }, text }) => [file, line, column, text]),
    [["main.ts", 1, 0, "first"], ["main.ts", 2, 2, "second"]],
  );
});
