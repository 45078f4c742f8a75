import { assert, browserTest, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, show, text } from "../../../support/page.ts";
import {
  AsyncDirective,
  batch,
  Component,
  computed,
  directive,
  each,
  effect,
  guard,
  html,
  inject,
  Prop,
  render,
  Renderer,
  selection,
  settled,
  signal,
  startTransition,
} from "@mortise/core";
import * as fc from "fast-check";

const same = (item) => item;
const byId = (item) => item.id;
const range = (length) => Array.from({ length }, (_, index) => index);

function counted(value) {
  const source = signal(value, {
    watched: () => source.watchers++,
    unwatched: () => source.watchers--,
  });
  return Object.assign(source, { watchers: 0 });
}

const edit = fc.record({
  kind: fc.constantFrom(
    "insert",
    "insert",
    "remove",
    "move",
    "move",
    "reverse",
    "replace",
    "clear",
  ),
  from: fc.nat(),
  to: fc.nat(),
});

function apply(list, { kind, from, to }, newKey) {
  const [at, target] = [from % (list.length || 1), to % (list.length + 1)];
  if (kind === "insert") return list.toSpliced(target, 0, newKey(), newKey());
  if (kind === "remove") return list.toSpliced(at, 1);
  if (kind === "move") {
    return list.toSpliced(at, 1).toSpliced(target, 0, ...list.slice(at, at + 1));
  }
  if (kind === "reverse") return list.toReversed();
  return kind === "clear" ? [] : list.map(newKey);
}

const SURROUNDINGS = {
  "alone in its parent": (list) => html`<div>${list}</div>`,
  "between text": (list) => html`<div>(${"a"}${list}${"b"})</div>`,
  "between elements": (list) => html`<div><hr>${list}<hr></div>`,
  "beside another list": (list) => html`<div>${list}${each([1], same, () => html`<hr>`)}</div>`,
};

for (const [where, surround] of Object.entries(SURROUNDINGS)) {
  test(`${where}, a list follows random edits, keeping nodes and focus and leaking nothing`, () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(edit, { maxLength: 3 })),
        fc.nat(),
        async (steps, pick) => {
          let nextKey = 5;
          const live = new Set();
          const probe = directive(
            class extends AsyncDirective {
              render = (key) => void live.add(this.key = key);
              disconnected = () => live.delete(this.key);
            },
          );
          const keys = signal([]);
          const marks = [];
          const row = (key) =>
            html`<input id=${key} title=${probe(key)}>${(marks[key] ??= counted("")).value}<br>`;
          const page = await show(surround(each(keys, same, row)));
          const parent = page.firstElementChild;
          const [emptyMarkup, siblings] = [parent.innerHTML, [
            ...parent.childNodes,
          ]];
          const inputs = () => [...parent.querySelectorAll("input")];
          keys.value = range(5);
          await settled();

          for (const edits of steps) {
            const before = new Map(inputs().map((input) => [+input.id, input]));
            const focused = inputs()[pick % before.size];
            focused?.focus();
            keys.value = edits.reduce(
              (list, next) => apply(list, next, () => nextKey++),
              keys.value,
            );
            await settled();

            assert.deepEqual(inputs().map((input) => +input.id), keys.value);
            for (const input of inputs()) {
              assert.strictEqual(input, before.get(+input.id) ?? input);
            }
            if (focused?.isConnected) {
              assert.strictEqual(document.activeElement, focused);
            }
            assert.sameMembers([...live], keys.value);
            marks.forEach((mark, key) => assert.equal(mark.watchers, +keys.value.includes(key)));
            assert.strictEqual(parent.firstChild, siblings[0]);
            if (siblings.length > 1) {
              assert.strictEqual(parent.lastChild, siblings.at(-1));
            }
          }
          keys.value = [];
          await settled();
          assert.equal(parent.innerHTML, emptyMarkup);
          page.remove();
        },
      ),
      { seed: 3, numRuns: 40 },
    ));
}

browserTest("a moved row keeps the focus where the browser has no moveBefore", async () => {
  const keys = signal(range(3));
  const page = await show(html`<p>${each(keys, same, () => html`<input>`)}</p>`);
  find(page, "p").moveBefore = undefined;
  const input = find(page, "input");
  input.focus();
  keys.value = [1, 2, 0];
  await settled();
  assert.strictEqual(document.activeElement, input);
});

test("a swap moves two rows, and a rotation one", async () => {
  const keys = signal(range(50));
  const page = await show(html`<p>${each(keys, same, (key) => html`<i>${key}</i>`)}</p>`);
  async function moved(next) {
    const records = [];
    const observer = new MutationObserver((batch) => records.push(...batch));
    observer.observe(find(page, "p"), { childList: true });
    keys.value = next;
    await nextTask();
    observer.disconnect();
    return records.flatMap((record) => [...record.addedNodes])
      .filter((node) => node.nodeType === 1).map((node) => +node.textContent);
  }
  assert.sameMembers(await moved(keys.value.with(1, 48).with(48, 1)), [1, 48]);
  assert.sameMembers(await moved([...keys.value.slice(1), 0]), [0]);
});

test("any reordering moves as few rows as can be, and rows learn their indexes", () =>
  fc.assert(
    fc.asyncProperty(fc.array(edit, { maxLength: 6 }), async (edits) => {
      let nextKey = 12;
      const keys = signal(range(nextKey));
      const row = (key, index) => html`<i id=${key}>${index}</i>`;
      const page = await show(html`<p>${each(keys, same, row)}</p>`);
      const moved = new Set();
      const observer = new MutationObserver((records) => {
        for (const node of records.flatMap((record) => [...record.addedNodes])) {
          if (node.nodeType === 1 && node.id < 12) moved.add(node);
        }
      });
      observer.observe(find(page, "p"), { childList: true });
      keys.value = edits.reduce((list, next) => apply(list, next, () => nextKey++), keys.value);
      await nextTask();
      observer.disconnect();

      const kept = keys.value.filter((key) => key < 12);
      const longestTo = [];
      for (const key of kept) longestTo[key] = 1 + Math.max(0, ...longestTo.slice(0, key).flat());
      assert.equal(moved.size, kept.length - Math.max(0, ...longestTo.flat()));
      assert.deepEqual(
        [...page.querySelectorAll("i")].map((node) => [+node.id, +node.textContent]),
        keys.value.map((key, index) => [key, index]),
      );
      page.remove();
    }),
    { seed: 5, numRuns: 100 },
  ));

test("the same item twice is a duplicate key, wherever it stands", async () => {
  for (const next of ["abca", "aabc", "bcabc", "cabc", "axbx"]) {
    const keys = signal([..."abc"]);
    const page = await show(html`<p>${each(keys, same, same)}</p>`);
    keys.value = [...next];
    await settled();
    assert.match(takeErrors()[0].message, /both have the key/);
    assert.equal(page.textContent, "abc");
  }
});

test("a row renders again for its item, its index, what it read, a new function, and update()", async () => {
  const rendered = [];
  const [a, b, c] = [..."abc"].map((id) => ({ id, note: signal("") }));
  const plain = (item) => void rendered.push(item.id + item.note.value);
  const [items, row, other] = [signal([a, b, c]), signal(plain), signal(0)];
  const element = await mount(component(
    class {
      renderer = inject(Renderer);
      render = () => html`${other.value}${each(items.value, byId, row.value)}`;
    },
  ));
  async function after(change) {
    rendered.length = 0;
    change();
    await settled();
    return rendered.join();
  }
  assert.equal(await after(() => other.value++), "");
  assert.equal(await after(() => items.value = [c, { ...b }, a]), "b");
  assert.equal(await after(() => a.note.value = "!"), "a!");
  assert.equal(await after(() => element.getInstance().renderer.update()), "c,b,a!");
  assert.equal(await after(() => element.setProps({})), "c,b,a!");
  assert.equal(await after(() => row.value = (item, _index) => plain(item)), "c,b,a!");
  assert.equal(await after(() => items.value = [a, items.value[1], c]), "a!,c");
});

test("update() reaches nested lists, and a row method has the instance as this", async () => {
  const element = await mount(component(
    class {
      renderer = inject(Renderer);
      groups = [{ id: 1, items: [{ id: 2, name: "old" }] }];
      group(group) {
        return each(group.items, byId, this.item);
      }
      item = (item) => item.name;
      render() {
        return each(this.groups, byId, this.group);
      }
    },
  ));
  element.getInstance().groups[0].items[0].name = "new";
  element.getInstance().renderer.update();
  assert.equal(text(element), "new");
});

test("one signal in one of 10,000 rows writes one binding, and runs no render", async () => {
  let renders = 0;
  const labels = range(10_000).map((index) => signal(`row ${index}`));
  const element = await mount(component(
    class {
      row(label) {
        renders++;
        return html`<p>${label}</p>`;
      }
      render() {
        renders++;
        return html`<div>${each(labels, same, this.row)}</div>`;
      }
    },
  ));
  const records = [];
  const observer = new MutationObserver((batch) => records.push(...batch));
  const everything = {
    subtree: true,
    childList: true,
    characterData: true,
    attributes: true,
  };
  observer.observe(find(element, "div"), everything);
  renders = 0;
  labels[7777].value = "changed";
  await nextTask();
  observer.disconnect();
  assert.deepEqual(records.map((record) => record.target.data), ["changed"]);
  assert.equal(renders, 0);
});

test("a duplicate key is a clear error, which leaves the list as it was", async () => {
  const keys = signal(["a", "b"]);
  const tag = component(
    class {
      render = () => each(keys, same, same);
    },
  );
  const element = await mount(tag);
  keys.value = ["c", "a", "d", "c"];
  await settled();
  assert.equal(
    takeErrors()[0].message,
    `<${tag}>: each() needs a different key for every item, but those at 0 and 3 both have the key c`,
  );
  assert.equal(text(element), "ab");
  keys.value = ["c", "b"];
  await settled();
  assert.equal(text(element), "cb");
});

test("each takes any iterable, null as empty, and refuses anything else", async () => {
  const items = signal(new Set("ab"));
  const page = await show(html`${each(items, same, same)}`);
  assert.equal(text(page), "ab");
  items.value = null;
  await settled();
  assert.equal(text(page), "");
  items.value = { length: 1 };
  await settled();
  assert.match(takeErrors()[0].message, /needs an array or an iterable, not object/);
  assert.throws(() => render(html`<p title=${each([], same, same)}></p>`, page), /between tags/);
});

test("a failing row stops no other row", async () => {
  const page = await show(html`${each([1, 0, 2], same, (n) => String(2n / BigInt(n)))}`);
  assert.equal(text(page), "21");
  assert.lengthOf(takeErrors(), 1);
});

test("each adopts the rows that a part already shows, and hands them back", async () => {
  const row = (key) => html`<i>${key}</i>`;
  const view = (content) => html`<p>${content}</p>`;
  const page = await show(view([..."abc"].map(row)));
  const [a, b] = page.querySelectorAll("i");
  const keys = signal(["a", "b"]);
  render(view(each(keys, same, row)), page);
  keys.value = ["b", "a"];
  await settled();
  assert.sameOrderedMembers([...page.querySelectorAll("i")], [b, a]);
  render(view(["c", "d"].map(row)), page);
  assert.sameOrderedMembers([...page.querySelectorAll("i")], [b, a]);
  assert.equal(text(page), "cd");
  for (
    const [content, expected] of [[["x"], "x"], ["text", "text"], [
      each(keys, same, row),
      "ba",
    ]]
  ) {
    render(view(content), page);
    assert.equal(text(page), expected);
  }
});

test("a list lets go while its component is out of the page, and catches up after", async () => {
  const [keys, suffix, whole] = [counted(["a"]), counted("1"), counted("!")];
  const row = (key) => key === "a" ? key + suffix.value : whole;
  const element = await mount(component(
    class {
      render = () => each(keys, same, row);
    },
  ));
  element.remove();
  await settled();
  assert.deepEqual([keys.watchers, suffix.watchers], [0, 0]);
  keys.value = ["b", "a"];
  suffix.value = "2";
  document.body.append(element);
  await settled();
  assert.equal(text(element), "!a2");
  keys.value = ["a"];
  await settled();
  assert.equal(whole.watchers, 0);
});

test("selection wakes the two rows concerned, and lets go of its source with the last", async () => {
  const selected = counted(1);
  const isSelected = selection(selected);
  const [keys, woken] = [signal(range(100)), []];
  const row = (key) => (woken.push(key), isSelected(key) ? key : "");
  const page = await show(html`${each(keys, same, row)}`);
  woken.length = 0;
  selected.value = 42;
  await settled();
  assert.deepEqual([woken.toSorted(), text(page)], [[1, 42], "42"]);
  keys.value = [];
  await settled();
  assert.equal(selected.watchers, 0);
});

test("selection is right inside a batch, and in a computed that is watched or not", () => {
  const selected = signal("a");
  const isSelected = selection(selected);
  const isB = computed(() => isSelected("b"));
  const flipsRightly = () => {
    for (const key of "aba") {
      selected.value = key;
      assert.equal(isB.value, key === "b");
    }
  };
  flipsRightly();
  const stop = effect(() => void isB.value);
  flipsRightly();
  batch(() => {
    selected.value = "b";
    assert.isTrue(isSelected("b"));
  });
  stop();
  flipsRightly();
  const stopOther = effect(() => void isSelected("b"));
  flipsRightly();
  stopOther();
  flipsRightly();
});

test("startTransition renders in slices, and an urgent change goes first", async () => {
  let mounted = 0;
  // Every reading of the clock is a millisecond later, so the slices do not depend on the machine.
  let time = 0;
  performance.now = () => time++;
  try {
    Component(
      { selector: "sliced-row" },
      class {
        @Prop()
        index = 0;
        mount = () => mounted++;
        render = () => this.index;
      },
    );
    const [keys, urgent] = [signal([]), signal("old")];
    const row = (index) => html`<sliced-row .index=${index}></sliced-row>`;
    const page = await show(html`<b>${urgent}</b>${each(keys, same, row)}`);
    const shown = () => page.querySelectorAll("sliced-row").length;
    const done = startTransition(() => keys.value = range(600));
    while (!shown()) {
      await (globalThis.scheduler?.postTask(() => {}) ?? nextTask());
    }
    urgent.value = "new";
    await Promise.resolve();
    assert.equal(find(page, "b").textContent, "new");
    assert.isBelow(shown(), 600);
    await done;
    assert.deepEqual([...page.querySelectorAll("sliced-row")].map(text), range(600).map(String));
    assert.equal(mounted, 600);
  } finally {
    delete performance.now;
  }
});

test("settled() waits for a transition, and a later urgent change has the last word", async () => {
  const keys = signal([]);
  const page = await show(html`${each(keys, same, same)}`);
  startTransition(() => keys.value = ["a", "b"]);
  keys.value = ["c"];
  await settled();
  assert.equal(text(page), "c");
});

test("a key function that throws does not spoil the next list", async () => {
  const items = signal([1]);
  const page = await show(html`${each(items, (item, _index) => item.toFixed(), same)}`);
  items.value = [2, null];
  await settled();
  assert.lengthOf(takeErrors(), 1);
  items.value = [1, 2];
  await settled();
  assert.equal(text(page), "12");
});

test("a list that guard() gave stays away once something else has its place", async () => {
  const keys = signal(["a"]);
  const view = (content) => html`<p>${content}</p>`;
  const page = await show(view(guard([], () => each(keys, same, (key) => html`<i>${key}</i>`))));
  render(view("none"), page);
  keys.value = ["a", "b"];
  await settled();
  assert.equal(text(page), "none");
});

test("a row or a key whose index has a default value, or is among the rest, follows the index", async () => {
  const rows = {
    row(item, index = 0) {
      return `${index}${item} `;
    },
    rest: (...args) => `${args[1]}${args[0]} `,
    unnamed() {
      return `${arguments[1]}${arguments[0]} `;
    },
  };
  for (const row of [...Object.values(rows), rows.row.bind(rows)]) {
    const items = signal(["a", "b"]);
    const page = await show(html`${each(items, same, row)}`);
    items.value = ["b", "a"];
    await settled();
    assert.equal(text(page).trim(), "0b 1a", row.name);
  }

  const items = signal(["a", "b"]);
  const page = await show(html`${each(items, (_, at = 0) => at, (item) => html`<i>${item}</i>`)}`);
  const [first] = page.children;
  items.value = ["b"];
  await settled();
  assert.isTrue(page.children[0] === first);
});

/** For each item of `after`, the index in `before` of the row that shows it, or -1 for a new row. */
async function rowsKept(before, after) {
  const items = signal(before);
  const page = await show(html`${each(items, (item) => html`<i>${item}</i>`)}`);
  const rows = [...page.children];
  items.value = after;
  await settled();
  assert.deepEqual([...page.children].map(text), [...after]);
  return [...page.children].map((row) => rows.indexOf(row));
}

test("with no key, an item that is still in the list keeps its row", async () => {
  assert.deepEqual(await rowsKept("abc", "bc"), [1, 2]);
  assert.deepEqual(await rowsKept("abc", "cab"), [2, 0, 1]);
  assert.deepEqual(await rowsKept("abc", "bcd"), [1, 2, -1]);
  assert.deepEqual(await rowsKept("axx", "xx"), [1, 2]);
});

test("with no key, an edited copy takes over the row at its position", async () => {
  assert.deepEqual(await rowsKept("abc", "aBc"), [0, 1, 2]);
  assert.deepEqual(await rowsKept("abc", "ABC"), [0, 1, 2]);
  assert.deepEqual(await rowsKept("xxx", "xyx"), [0, 1, 2]);
  assert.deepEqual(await rowsKept("ab", "bb"), [0, 1]);
  assert.deepEqual(await rowsKept("abc", "naBc"), [-1, 0, 1, 2]);
  assert.deepEqual(await rowsKept("abc", "cBa"), [2, 1, 0]);
});

test("with no key, any change keeps a row for each item that stays", () => {
  const list = fc.array(fc.constantFrom(..."abcde"), { maxLength: 8 });
  return fc.assert(
    fc.asyncProperty(list, list, async (before, after) => {
      const kept = await rowsKept(before, after);
      for (const letter of "abcde") {
        const count = (items) => items.filter((item) => item === letter).length;
        const stayed = after.filter((item, at) => before[kept[at]] === item);
        assert.equal(count(stayed), Math.min(count(before), count(after)));
      }
    }),
    { seed: 22, numRuns: 100 },
  );
});
