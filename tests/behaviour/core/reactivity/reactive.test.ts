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

test("a Set or a Map that was made from tracked items finds their originals", () => {
  const tea = { name: "tea" };
  const state = reactive({ items: [tea], chosen: null, counts: null });
  state.chosen = new Set(state.items);
  state.counts = new Map(state.items.map((item) => [item, 1]));
  assert.deepEqual([state.chosen.has(tea), state.counts.get(tea)], [true, 1]);
  assert.deepEqual([state.chosen.add(tea).size, state.counts.set(tea, 2).size], [1, 1]);
  assert.deepEqual([state.chosen.delete(tea), state.counts.delete(tea)], [true, true]);
});

const ITEMS = [0, 1, 2, 3].map((id) => Object.seal({ id }));
const idsOf = (items) => [...items].map(({ id }) => id).join();
const OPEN = { enumerable: true, configurable: true, writable: true };

// `form` gives an item as the program might hold it: the original, or the proxy.
const MIXED_EDITS = [
  (s, n, form) => s.a.add(form(ITEMS[n])),
  (s, n, form) => s.b.add(form(ITEMS[n])),
  (s, n, form) => s.a.delete(form(ITEMS[n])),
  (s, n, form) => s.b.delete(form(ITEMS[n])),
  (s) => s.a = new Set(s.list),
  (s) => s.b = s.a.symmetricDifference(s.b),
  (s, n, form) => s.list.push(form(ITEMS[n])),
  (s) => s.list = [...s.b],
  (s, n) => s.list.copyWithin(0, n),
  (s, n, form) => s.map.set(form(ITEMS[n]), n),
  (s) => s.map = new Map(s.list.map((item, at) => [item, at])),
  (s, n) => Object.defineProperty(s.record, `k${n}`, { ...OPEN, value: s.list.length }),
  (s, n) => Object.defineProperty(s.record, `k${n}`, { enumerable: false, configurable: true }),
  (s, n) => Reflect.defineProperty(s.list, "length", { value: Math.min(n, s.list.length) }),
  (s, n) => delete s.record[`k${n}`],
];

const MIXED_READS = [
  ...["union", "intersection", "difference", "symmetricDifference"].flatMap((name) => [
    (s) => idsOf(s.a[name](s.b)),
    (s) => idsOf(s.b[name](s.map)),
    (s) => idsOf(s.a[name](new Set(ITEMS.slice(2)))),
  ]),
  ...["isSubsetOf", "isSupersetOf", "isDisjointFrom"].map((name) => (s) => s.a[name](s.b)),
  (s) => ITEMS.map((item) => [s.a.has(item), s.map.get(item), s.list.indexOf(item)]).join(),
  (s) => idsOf(s.list),
  (s) => Object.keys(s.record).join(),
  (s) => s.record.k1,
  (s) => "k2" in s.record,
];

test("with originals and proxies mixed, every reader agrees with a plain model", async () => {
  const fresh = () => ({ a: new Set(), b: new Set(), map: new Map(), list: [], record: {} });
  const edit = fc.tuple(fc.constantFrom(...MIXED_EDITS), fc.nat(3), fc.boolean());
  await fc.assert(
    fc.property(fc.array(edit, { maxLength: 30, size: "max" }), (edits) => {
      const [plain, tracked] = [fresh(), reactive(fresh())];
      const readers = MIXED_READS.map((read) => computed(() => read(tracked)));
      for (const [edit, n, isProxy] of edits) {
        edit(plain, n, (item) => item);
        edit(tracked, n, (item) => isProxy ? reactive(item) : item);
        assert.deepEqual(readers.map(({ value }) => value), MIXED_READS.map((read) => read(plain)));
      }
    }),
    { seed: 23, numRuns: 100 },
  );
});

test("a computed follows both sides of a Set's operation", () => {
  const state = reactive({ a: new Set([1, 2]), b: new Set([1]) });
  const shared = computed(() => [...state.a.intersection(state.b)]);
  assert.deepEqual(shared.value, [1]);
  state.b.add(2);
  assert.deepEqual(shared.value, [1, 2]);
});

test("whatever sorts follows what its comparator reads", () => {
  const direction = signal(1);
  const list = reactive([{ n: 2 }, { n: 1 }]);
  const seen = [];
  const stop = effect(() => {
    seen.push(list.sort((a, b) => (a.n - b.n) * direction.value).map(({ n }) => n).join());
  });
  direction.value = -1;
  stop();
  assert.deepEqual([seen[0], seen.at(-1)], ["1,2", "2,1"]);
  assert.strictEqual(list.sort(), list);
});

test("a property that is defined is followed, and a constant one can be read", () => {
  const state = reactive({});
  const id = computed(() => state.owner?.id);
  assert.isUndefined(id.value);
  Object.defineProperty(state, "owner", { get: () => ({ id: 1 }), configurable: true });
  assert.equal(id.value, 1);
  Object.defineProperty(state, "owner", { value: { id: 2 }, configurable: false });
  assert.equal(id.value, 2);
});

test("a new key wakes its own readers, and not those of every absent key", () => {
  const chosen = reactive({});
  const woken = [];
  const stops = Array.from({ length: 100 }, (_, id) => effect(() => void woken.push(chosen[id])));
  woken.length = 0;
  chosen[7] = true;
  for (const stop of stops) stop();
  assert.deepEqual(woken, [true]);
});
