import { assert, takeErrors, test } from "../../support/test.ts";
import { component, mount, show, text } from "../../support/page.ts";
import { define, html, inject, reactive, Renderer, settled } from "@mortise/core";
import { MtList } from "@mortise/core/ui";

define(MtList);

const rows = (list) => [...list.querySelectorAll("[role=listitem]")];
const [ada, bo] = [{ id: 1, name: "Ada" }, { id: 2, name: "Bo" }];

test("a row's template gets its item, the itemProps and its index", async () => {
  const list = await mount("mt-list", {
    items: [ada, bo],
    itemKey: "id",
    itemProps: { word: "Hi" },
    row: (user, { word }, index) => html`${index} ${word} ${user.name}`,
  });
  const before = rows(list);
  assert.deepEqual(before.map(text), ["0 Hi Ada", "1 Hi Bo"]);
  list.items = [bo, ada];
  await settled();
  assert.deepEqual(rows(list).map(text), ["0 Hi Bo", "1 Hi Ada"]);
  assert.isTrue(rows(list)[0] === before[1]);
  list.itemProps = { word: "Bye" };
  await settled();
  assert.deepEqual(rows(list).map(text), ["0 Bye Bo", "1 Bye Ada"]);
});

test("a row's tag gets its item and the itemProps, with their listeners", async () => {
  class Card {
    static ObservedProperties = { item: Object, word: String };
    word = "Hello";
    renderer = inject(Renderer);
    render = () => `${this.word} ${this.item.name}`;
    mount = () => this.renderer.emitEvent("ready", this.item.id);
  }
  const row = component(Card);
  const heard = [];
  const itemProps = { word: "Hi", onready: (event) => heard.push(event.detail) };
  const list = await mount("mt-list", { items: [ada, bo], row, itemProps });
  const cards = () => [...list.querySelectorAll(row)].map(text);
  assert.deepEqual([cards(), heard], [["Hi Ada", "Hi Bo"], [1, 2]]);
  list.itemProps = {};
  await settled();
  assert.deepEqual(cards(), ["Hello Ada", "Hello Bo"]);
});

test("a new item renders only its own row", async () => {
  const items = reactive(["a", "b"]);
  const rendered = [];
  const row = (item) => rendered.push(item);
  await mount("mt-list", { items, row, itemKey: (item) => item });
  items.unshift("c");
  await settled();
  assert.deepEqual(rendered, ["a", "b", "c"]);
});

test("an empty list shows its children, and items are text", async () => {
  const list = (await show("<mt-list><p>Nothing yet</p></mt-list>")).firstChild;
  const state = () => [text(list), list.getAttribute("role")];
  assert.deepEqual(state(), ["Nothing yet", null]);
  list.items = ["<b>", "<b>"];
  await settled();
  assert.deepEqual(state(), ["<b><b>", "list"]);
  list.items = null;
  await settled();
  assert.deepEqual(state(), ["Nothing yet", null]);
});

test("a row that is no custom element's tag is refused", async () => {
  const list = await mount("mt-list", { items: [1], row: "img src=x" });
  assert.match(takeErrors()[0].message, /"img src=x" is not a valid tag/);
  assert.isNull(list.querySelector("img"));
});

test("with no itemKey, what was typed in a row stays with its item", async () => {
  const row = (user) => html`${user.name}<input>`;
  const list = await mount("mt-list", { items: [ada, bo], row });
  list.querySelector("input").value = "for Ada";
  list.items = [bo];
  await settled();
  assert.deepEqual([text(list), list.querySelector("input").value], ["Bo", ""]);
});

test("a row whose index has a default value follows it", async () => {
  const row = (user, _props, index = 0) => `${index} ${user.name}`;
  const list = await mount("mt-list", { items: [ada, bo], itemKey: "id", row });
  list.items = [bo, ada];
  await settled();
  assert.deepEqual(rows(list).map(text), ["0 Bo", "1 Ada"]);
});
