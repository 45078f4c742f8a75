import { assert, test } from "../../../support/test.ts";
import { computed, effect, html, reactive, signal } from "@mortise/core";
import * as fc from "fast-check";

const EDITS = [
  (s, n) => s.list.push({ n }),
  (s) => s.list.pop(),
  (s, n) => s.list.unshift({ n }),
  (s, n) => s.list.splice(n, 1),
  (s) => s.list.reverse(),
  (s) => s.list.sort((a, b) => a.n - b.n),
  (s, n) => s.list.length = Math.min(n, s.list.length),
  (s, n) => s.list[n] && s.list[n].n++,
  (s, n) => s.list = s.list.filter((item) => item.n !== n),
  (s, n) => s.record[`k${n}`] = n,
  (s, n) => delete s.record[`k${n}`],
  (s, n) => s.map.set(n, { n }),
  (s, n) => s.map.has(n) && s.map.get(n).n++,
  (s) => s.map.forEach((item) => item.n++),
  (s, n) => s.map.delete(n),
  (s, n) => s.set.add(n),
  (s, n) => s.set.delete(n),
  (s) => s.set.clear(),
];

const READS = [
  (s) => JSON.stringify(s.list),
  (s) => s.list.length,
  (s) => s.list[1]?.n,
  (s) => Object.keys(s.record).join(),
  (s) => "k1" in s.record,
  (s) => Object.hasOwn(s.record, "k2"),
  (s) => s.record.k3,
  (s) => JSON.stringify([...s.map]),
  (s) => s.map.get(2)?.n,
  (s) => [...s.set].join() + s.set.size,
  (s) => s.set.has(1),
];

test("after any edits, every reader of a reactive object agrees with a plain one", async () => {
  const fresh = () => ({ list: [], record: {}, map: new Map(), set: new Set() });
  await fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(3)), { size: "medium" }),
      (edits) => {
        const [plain, tracked] = [fresh(), reactive(fresh())];
        const seen = [];
        const stops = READS.map((read, at) => effect(() => void (seen[at] = read(tracked))));
        for (const [edit, n] of edits) {
          edit(plain, n);
          edit(tracked, n);
          assert.deepEqual(seen, READS.map((read) => read(plain)));
        }
        for (const stop of stops) stop();
      },
    ),
    { seed: 5, numRuns: 100 },
  );
});

test("only the readers of what changed wake, once for each call", () => {
  const state = reactive({ a: 1, b: 1, list: [3, 2, 1] });
  const runs = { a: 0, list: 0 };
  effect(() => void (state.a, runs.a++));
  effect(() => void (state.list.join(), runs.list++));
  state.b = 2;
  state.a = 1;
  state.list.sort();
  assert.deepEqual(runs, { a: 1, list: 2 });
});

test("an effect that pushes does not wake itself", () => {
  const log = reactive([]);
  effect(() => void log.push("once"));
  assert.deepEqual(log, ["once"]);
});

test("an object has one proxy, and is found in either form", () => {
  const item = { id: 1 };
  const state = reactive({ list: [item], set: new Set([item]) });
  assert.strictEqual(reactive(state), state);
  assert.strictEqual(state.list[0], reactive(item));
  for (const form of [item, state.list[0]]) {
    assert.deepEqual([state.list.indexOf(form), state.set.has(form)], [0, true]);
  }
});

test("what a proxy would break is left as it is", () => {
  const others = [
    new Date(),
    new URL("http://localhost/"),
    signal(1),
    html`<p></p>`,
    Object.freeze({ a: {} }),
    document.body,
  ];
  const state = reactive([...others]);
  others.forEach((other, at) => assert.strictEqual(state[at], other));
});

test("a class's instance is tracked in place, and keeps its private members", () => {
  class Account {
    #fee = 1;
    entries = [];
    total() {
      return this.entries.length * this.#fee;
    }
  }
  const account = new Account();
  assert.strictEqual(reactive(account), account);
  const total = computed(() => account.total());
  assert.equal(total.value, 0);
  account.entries.push(1);
  assert.equal(total.value, 1);
  assert.throws(() => reactive(7), /needs an object, not 7/);
});

test("an object that is frozen after it was tracked can still be read", () => {
  const raw = { inner: { id: 1 } };
  const state = reactive(raw);
  Object.freeze(raw);
  assert.equal(state.inner.id, 1);
});
