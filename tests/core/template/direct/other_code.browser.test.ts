// Real keys in a contenteditable, and the real SortableJS.
import assert from "node:assert/strict";
import { pinnedTool } from "../../../../tools/build/pinned_tools.ts";
import { bundle, stopBundler } from "../../../support/bundle.ts";
import { pageTest } from "../../../support/page_test.ts";
import { serveFiles } from "../../../support/serve.ts";

const files = {
  "/": '<!doctype html><script src="/sortable.js"></script>' +
    '<script type="module" src="/main.js"></script>' +
    "<sortable-lists></sortable-lists><editable-notes></editable-notes>",
  "/main.js": await bundle("tests/core/template/direct/other_code_main.ts").finally(stopBundler),
  "/sortable.js": await Deno.readTextFile(`${await pinnedTool("sortablejs")}/Sortable.js`),
};

function inPage(body) {
  return async (page) => {
    const server = serveFiles(files);
    try {
      await page.goto(server.url);
      await page.waitForSelector("li");
      await body(page);
    } finally {
      await page.goto("about:blank");
      await server.close();
    }
  };
}

const textsOf = (page, selector) =>
  page.$$eval(selector, (elements) => elements.map((element) => element.textContent));

const assign = (page, tag, name, value) =>
  page.$eval(
    tag,
    (host, name, value) => void (host.getInstance()[name].value = value),
    name,
    value,
  );

pageTest(
  "after typing over a contenteditable, the next render shows the data",
  inPage(async (page) => {
    for (const [round, keys] of [["Backspace", "x"], ["End", "Enter", "y"]].entries()) {
      for (let at = 1; at <= 3; at++) {
        await page.click(`[contenteditable]:nth-of-type(${at})`);
        await page.evaluate(() => document.execCommand("selectAll"));
        // Only the first of these has nothing of the template's own for a new line to go with.
        if (!round || at === 1) { for (const key of keys) await page.keyboard.press(key); }
      }
      const note = `note ${round}`;
      await assign(page, "editable-notes", "note", note);
      assert.deepEqual(await textsOf(page, "[contenteditable]"), [note, `Note: ${note}.`, note]);
    }
  }),
);

pageTest(
  "after SortableJS has moved a row, the list shows its data",
  inPage(async (page) => {
    for (const id of ["bare", "spaced"]) {
      const shown = async () => (await textsOf(page, `#${id} > li`)).join("");
      await page.$eval(`#${id}`, (list) => void new Sortable(list, { forceFallback: true }));
      const dragFirstDown = async () => {
        const { x, y } = await (await page.$(`#${id} > li`)).boundingBox();
        await page.mouse.move(x + 10, y + 20);
        await page.mouse.down();
        await page.mouse.move(x + 10, y + 110, { steps: 9 });
        await page.waitForSelector(`#${id} > .sortable-ghost:nth-child(3)`);
        await page.mouse.up();
        await page.waitForSelector(".sortable-chosen", { hidden: true });
      };
      await dragFirstDown();
      assert.equal(await shown(), "bcad");
      await assign(page, "sortable-lists", id, [..."bcad"]);
      assert.equal(await shown(), "bcad");
      await dragFirstDown();
      // The app refuses this move, and drops the row that was above.
      await assign(page, "sortable-lists", id, [..."bcde"]);
      assert.equal(await shown(), "bcde");
    }
  }),
);
