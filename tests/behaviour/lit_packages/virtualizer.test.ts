// The recipe in docs/lit-packages.md.
import { assert, browserTest, inBrowser } from "../../support/test.ts";
import { component, find, mount } from "../../support/page.ts";
import { virtualize } from "@lit-labs/virtualizer/virtualize.js";
import {
  bootstrap,
  dynamic,
  each,
  html,
  hydration,
  reactive,
  settled,
  signal,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";

// The virtualizer causes this harmless report, in Lit too.
if (inBrowser) {
  addEventListener("error", (event) => {
    if (!event.message.startsWith("ResizeObserver loop")) return;
    // Firefox cannot cancel it, and Chromium tells the test runner first.
    event.preventDefault();
    event.stopImmediatePropagation();
  }, { capture: true });
}

function defineList(items, rendered) {
  return component(
    class {
      row(item) {
        rendered.push(item.id);
        return html`<li id="row-${item.id}">${item.name} ${item.price}</li>`;
      }
      render() {
        const rows = virtualize({
          scroller: true,
          items: [...items],
          keyFunction: (item) => item.id,
          renderItem: (item) => html`${each([item], this.row)}`,
        });
        return html`<ul>${rows}</ul>`;
      }
    },
    { styles: "ul { height: 200px } li { height: 20px }" },
  );
}

async function hydrated(tag) {
  const markup = await renderToString(dynamic(tag));
  bootstrap({ plugins: [hydration] });
  document.body.setHTMLUnsafe(markup);
  await settled();
  return document.querySelector(tag);
}

/** The virtualizer measures and lays out over several frames. */
async function becomes(read, expected) {
  for (let frame = 0; frame < 200 && read() !== expected; frame++) {
    await new Promise(requestAnimationFrame);
  }
  assert.equal(read(), expected);
}

/** The virtualizer undoes a scroll that comes before it has measured the rows that it shows. */
async function scroll(list, top) {
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  list.scrollTop = top;
}

for (const [origin, start] of Object.entries({ new: mount, hydrated })) {
  browserTest(
    `rows of a ${origin} virtual list follow their data until they scroll away`,
    async () => {
      let isWatched = false;
      const price = signal(0, {
        watched: () => isWatched = true,
        unwatched: () => isWatched = false,
      });
      const items = reactive(
        Array.from({ length: 1000 }, (_, id) => ({ id, name: `n${id}`, price: id || price })),
      );
      const rendered = [];
      const element = await start(defineList(items, rendered));
      const list = find(element, "ul");
      const textOf = (id) => find(element, `#row-${id}`)?.textContent;
      await becomes(() => Math.round(list.scrollHeight / 20), 1000);
      await becomes(() => textOf(50), "n50 50");
      assert.isBelow(list.childElementCount, 200);

      rendered.length = 0;
      items[1].name = "new";
      price.value = 7;
      await settled();
      assert.deepEqual([textOf(0), textOf(1), rendered, isWatched], ["n0 7", "new 1", [1], true]);

      await scroll(list, 700 * 20);
      await becomes(() => textOf(700), "n700 700");
      rendered.length = 0;
      items[1].name = "away";
      items[700].name = "here";
      await settled();
      assert.deepEqual([textOf(1), textOf(700)], [undefined, "here 700"]);
      assert.deepEqual([rendered, isWatched], [[700], false]);

      await scroll(list, 0);
      await becomes(() => textOf(1), "away 1");
      items.unshift({ id: -1, name: "first", price: 1 });
      await becomes(() => textOf(-1), "first 1");
      items[0] = { id: -1, name: "copy", price: 1 };
      await becomes(() => textOf(-1), "copy 1");

      element.remove();
      await settled();
      assert.isFalse(isWatched);
      items[2].name = "back";
      document.body.append(element);
      await becomes(() => textOf(1), "back 1");
    },
  );
}
