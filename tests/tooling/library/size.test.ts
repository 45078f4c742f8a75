import assert from "node:assert/strict";
import { COUNT, measureLibrary } from "../../../bench/library_size.ts";

Deno.test("an app that uses one button of a library ships that button alone, and one Mortise", async () => {
  const [own, one, all] = await measureLibrary();
  assert.deepEqual([one.buttons, one.copiesOfMortise], [1, 1]);
  assert.deepEqual([all.buttons, all.copiesOfMortise], [COUNT, 1]);
  assert.ok(one.kilobytes < own.kilobytes + 0.2, `${one.kilobytes} kB, against ${own.kilobytes}`);
});
