import assert from "node:assert/strict";
import { measureSizes } from "../../bench/sizes.ts";

for (const { name, npm, deno, ceiling } of await measureSizes()) {
  Deno.test(`${name} stays within ${ceiling} kB gzipped`, () => {
    assert.ok(npm <= ceiling, `it is ${npm} kB from npm, with esbuild`);
    assert.ok(deno <= ceiling, `it is ${deno} kB through deno bundle`);
  });
}
