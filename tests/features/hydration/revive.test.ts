import assert from "node:assert/strict";
import { stringify } from "devalue";
import * as fc from "fast-check";
import { revive } from "../../../src/features/hydration/revive.ts";

const sent = (value) => revive(stringify({ value })).value;

Deno.test("whatever a server can send arrives as it was", () => {
  const anything = fc.anything({
    key: fc.string().filter((key) => key !== "__proto__"),
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  fc.assert(fc.property(anything, (value) => assert.deepEqual(sent(value), value)), {
    seed: 1,
    numRuns: 2000,
  });
  const { buffer } = Uint8Array.of(1, 2, 3, 250);
  const rare = [
    /a<b/gi,
    new URL("https://example.com/a?b"),
    new DataView(buffer, 1, 2),
    new Uint8ClampedArray(buffer, 2, 1),
    Object.assign([], { 5000: "far" }),
    ["Date", "Set"],
  ];
  assert.deepEqual(sent(rare), rare);
  assert.equal(`${sent(new URLSearchParams("a=1"))}`, "a=1");
  assert.ok(sent(Temporal.PlainDate.from("2020-02-03")).equals("2020-02-03"));
});

Deno.test("an object that is in two places, or inside itself, arrives as one", () => {
  const shared = { date: new Date(0), map: new Map(), set: new Set() };
  shared.map.set(shared, shared.set.add(shared));
  const [first, second, date] = sent([shared, shared, shared.date]);
  assert.ok(first === second && first.date === date);
  assert.ok(first.map.get(first) === first.set && first.set.has(first));
});

Deno.test("a page's data can make no code, and change no prototype", () => {
  assert.throws(() => revive('[["Function","return 1"]]'), /unknown type Function/);
  assert.equal(revive('[{"__proto__":1},{"isAdmin":2},true]').isAdmin, undefined);
});
