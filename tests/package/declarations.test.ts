// dnt declares each module as TypeScript does, and so keeps imports that `deno pack` leaves out.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { MORTISE } from "../../build_npm.ts";
import { ROOT } from "../../tools/build/description.ts";
import { pinnedTool } from "../../tools/build/pinned_tools.ts";

Deno.test("no declaration that an entry leads to needs an optional peer", async () => {
  const ts = createRequire(import.meta.url)(await pinnedTool("typescript-5"));
  const peers = [...MORTISE.optionalPeers.map(({ name }) => name), ...MORTISE.importedPeers];
  const files = new Set(Object.values(MORTISE.exports).map((path) => join(ROOT, path)));
  const needs = [];
  for (const fileName of files) {
    const { outputText } = ts.transpileDeclaration(Deno.readTextFileSync(fileName), { fileName });
    for (const { fileName: from } of ts.preProcessFile(outputText).importedFiles) {
      if (from.startsWith(".")) files.add(join(dirname(fileName), from));
      else if (peers.includes(from)) needs.push(`${relative(ROOT, fileName)}: ${from}`);
    }
  }
  assert.deepEqual(needs, []);
});
