import assert from "node:assert/strict";
import { CEILINGS } from "../../bench/size/ceilings.ts";

for (const [name, ceiling, measure] of CEILINGS) {
  Deno.test(`${name} stays within ${ceiling} bytes gzipped`, async () => {
    const bytes = await measure();
    assert.ok(bytes > 0 && bytes <= ceiling, `it is ${bytes} bytes`);
  });
}
