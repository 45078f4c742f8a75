/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
// Custom elements that are written with no library.
import { assert, test } from "../../support/test.ts";
import { freshTag, show, text } from "../../support/page.ts";
import { showLive } from "./live.ts";

const EVENTS = ["opened", "row-added", "rowMoved", "URLchanged", "RowRemoved"];

function gridTag() {
  const tag = freshTag();
  customElements.define(
    tag,
    class extends HTMLElement {
      constructor() {
        super();
        this.attachShadow({ mode: "open" }).innerHTML = "<b>Grid</b><slot></slot>";
      }
      announce() {
        for (const type of EVENTS) this.dispatchEvent(new CustomEvent(type));
      }
    },
  );
  return tag;
}

test("a foreign element keeps its shadow root as its children change, and can come back", async () => {
  const Grid = gridTag();
  const [box, update] = await showLive((note) => note ? <Grid>{note}</Grid> : <hr />, "a");
  const grid = box.firstElementChild;
  await update("b");
  assert.deepEqual([text(grid), grid.textContent, grid.isConnected], ["Grid", "b", true]);
  await update("");
  assert.equal(box.firstElementChild.localName, "hr");
  await update("c");
  assert.deepEqual([text(box.firstElementChild), box.textContent], ["Grid", "c"]);
});

test("a foreign element gets plain values as attributes, and objects as properties", async () => {
  const Grid = gridTag();
  const [rows, sort, pageInfo] = [[1], { by: "id" }, { size: 9 }];
  const box = await show(<Grid dense span={3} label="a" {...{ rows, sort, pageInfo }} />);
  const grid = box.firstElementChild;
  assert.deepEqual(["dense", "span", "label"].map((name) => grid.getAttribute(name)), [
    "",
    "3",
    "a",
  ]);
  assert.sameOrderedMembers([grid.rows, grid.sort, grid.pageInfo], [rows, sort, pageInfo]);
});

test("a foreign element's events are heard in any letter case, by a prop or through ref", async () => {
  const Grid = gridTag();
  const heard = [];
  const hear = (event) => heard.push(event.type);
  const box = await show(
    <>
      <Grid
        onopened={hear}
        onrow-added={hear}
        on:rowMoved={hear}
        on:URLchanged={hear}
        on:RowRemoved={hear}
      />
      <Grid ref={(grid) => grid.addEventListener("rowMoved", hear)} />
    </>,
  );
  for (const grid of box.children) grid.announce();
  assert.deepEqual(heard, [...EVENTS, "rowMoved"]);
});
