import assert from "node:assert/strict";
import { renderMarkup } from "@mortise/core/server";
import { bundle } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import "./sleepy_box.ts";

let main;

/**
 * Opens a rendered page, runs `before` in it, hydrates it, and calls `use` with a function that
 * gives the text of each component's `<b>`, which has to be the node that the server wrote.
 */
async function hydrated(page, markup, before, use) {
  const server = serveFiles({
    "/": await renderMarkup(`<!doctype html><body>${markup}</body>`),
    "/main.js": main ??= await bundle("tests/server/markup/main.ts"),
  });
  try {
    await page.goto(server.url);
    const nodes = await page.$$(">>> b");
    await page.evaluate(before);
    await page.evaluate("import('/main.js').then(() => settled({ resources: true }))");
    await use(() =>
      Promise.all(nodes.map((node) => node.evaluate((b) => b.isConnected && b.textContent)))
    );
  } finally {
    await server.close();
  }
}

pageTest("light views, context and resources hydrate in another server's page", (page) =>
  hydrated(
    page,
    `<theme-scope theme=dark><LIGHT-PANEL count=1><p>a<p slot=title>b</p><theme-label></theme-label>
    </LIGHT-PANEL></theme-scope><slow-word></slow-word>`,
    "",
    async (texts) => {
      assert.deepEqual(await texts(), ["1", "dark SEK", "sent"]);
      await page.click("light-panel > b");
      await page.$eval("theme-scope", (scope) => (scope.theme = "blue", settled()));
      assert.deepEqual(await texts(), ["2", "blue SEK", "sent"]);
      assert.equal(await page.$eval("header", (header) => header.textContent), "b");
    },
  ));

pageTest(
  "properties and attributes that were set before hydration come as an update",
  (page) =>
    hydrated(
      page,
      "<note-box label=a maxRows=2></note-box><note-box label=b></note-box>",
      () => {
        const [first, second] = document.querySelectorAll("note-box");
        Object.assign(first, { label: "c", maxRows: 3, tags: ["x"] });
        second.setAttribute("label", "d");
      },
      async (texts) => {
        assert.deepEqual(await texts(), ["c:3", "d:5"]);
        assert.equal(await page.$eval("note-box >>> i", (tag) => tag.textContent), "x");
      },
    ),
);

pageTest("a first render that differs for another reason is reported", (page, errors) =>
  hydrated(
    page,
    "<note-box label=a></note-box>",
    () => {
      const { childNodes } = document.querySelector("note-box").shadowRoot.querySelector("b");
      [...childNodes].find((node) => node.data === "a").data = "z";
    },
    async (texts) => {
      assert.deepEqual(await texts(), ["a:5"]);
      assert.equal(errors.splice(0).length, 1);
    },
  ));

pageTest(
  "a lazy tag sleeps until it is used, and gets the click that woke it",
  (page) =>
    hydrated(page, "<p>Room for the pointer</p><sleepy-box></sleepy-box>", "", async (texts) => {
      assert.equal(await page.evaluate("!!customElements.get('sleepy-box')"), false);
      await page.$eval("sleepy-box >>> b", (b) => (b.click(), settled()));
      assert.deepEqual(await texts(), [":6"]);
    }),
);
