import { assert, test } from "../../../support/test.ts";
import { computed, effect, Reactive, reactive, signal, snapshot } from "@mortise/core";

function everything() {
  return {
    rows: [{ due: new Date(5), tags: new Set([{ name: "a" }]) }],
    byId: new Map([[{ id: 1 }, { bytes: new Uint8Array([1]) }]]),
  };
}

test("a snapshot can be cloned, and later changes do not reach it", () => {
  const data = reactive(everything());
  // An array that is built from tracked data holds proxies.
  data.rows = [...data.rows];
  const copy = snapshot(data);
  data.rows[0].due.setTime(6);
  data.rows[0].tags.clear();
  for (const item of data.byId.values()) item.bytes[0] = 2;
  assert.deepEqual(copy, everything());
  assert.deepEqual(structuredClone(copy), everything());
});

test("signals give their values, and an instance its fields without its methods", () => {
  class Store {
    count = signal({ n: signal(1) });
    double = computed(() => this.count.value.n.value * 2);
    notes = ["a"];
    add = () => {};
  }
  const copy = snapshot(new (Reactive()(Store))());
  assert.deepEqual(structuredClone(copy), { count: { n: 1 }, double: 2, notes: ["a"] });
  assert.equal(Object.getPrototypeOf(copy), Object.prototype);
});

test("cycles and shared references are kept, also between an object and its proxy", () => {
  const [card, day] = [{}, new Date()];
  const board = reactive({ cards: [card], byCard: new Map([[card, day]]), day });
  board.cards[0].board = board;
  const copy = snapshot({ card, board });
  assert.equal(copy.card, copy.board.cards[0]);
  assert.equal(copy.card.board, copy.board);
  assert.equal(copy.board.byCard.get(copy.card), copy.board.day);
});

test("whatever takes a snapshot follows all of the data", () => {
  const first = { n: 1 };
  const user = reactive(
    new class User {
      name = "Ada";
    }(),
  );
  const data = reactive({ ...everything(), first, user, count: signal(0), empty: [] });
  const changes = [
    () => data.first.n++,
    () => [...data.rows[0].tags][0].name = "b",
    () => [...data.byId.keys()][0].id++,
    () => data.byId.clear(),
    () => data.empty.push(1),
    () => data.added = 1,
    () => delete data.added,
    () => user.name = "Grace",
    () => data.count.value++,
  ];
  let runs = 0;
  const stop = effect(() => void (snapshot([first, data]), runs++));
  const seen = changes.map((change) => (runs = 0, change(), runs));
  stop();
  assert.deepEqual(seen, changes.map(() => 1));
});

test("a file stays itself, and the key __proto__ stays a key", () => {
  const file = new Blob(["a"]);
  const copy = snapshot(reactive({ file, parsed: JSON.parse('{ "__proto__": { "a": 1 } }') }));
  assert.equal(copy.file, file);
  assert.deepEqual([Object.keys(copy.parsed), copy.parsed.a], [["__proto__"], undefined]);
});
