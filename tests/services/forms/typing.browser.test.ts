// What only a real keyboard, IME, file chooser and security policy can show.
import assert from "node:assert/strict";
import { basename } from "node:path";
import { bundle, ROOT } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";

const APP = `
  const { bootstrap, Component, html, model, TranslationService, useFormFields } = Mortise;
  const translations = bootstrap().get(TranslationService);
  translations.setTranslate({ hi: "Hi <b>{name}</b>" }, "en");
  translations.setDefaultLanguage("en");
  const [fields, change, reset, form] = useFormFields(
    { name: "start", note: "", price: 1, count: 1, spare: null, photo: null, papers: [] },
  );
  const saved = [];
  Component({ selector: "order-form", shadow: false }, class {
    render() {
      return html\`<form @submit=\${form.submit((values) => saved.push(values))} @reset=\${reset}>
        <input id="name" \${model(fields, "name")}>
        <input id="note" .value=\${fields.note} @input=\${change("note")}>
        <input id="price" \${model(fields, "price")}>
        <input id="count" .value=\${fields.count} @input=\${change("count")}>
        <input id="spare" type="number" \${model(fields, "spare")}>
        <input id="photo" type="file" \${model(fields, "photo")}>
        <input id="papers" type="file" multiple @change=\${change("papers")}>
        <button>Save</button><button type="reset">Undo</button>
        <button type="button" @click=\${() => reset()}>Clear</button>
        \${translations.html("hi", { name: fields.name })} \${fields.note}
      </form>\`;
    }
  });`;

function formTest(name, body, options) {
  pageTest(name, async (page) => {
    const server = serveFiles({
      "/":
        `<!doctype html><script src="/core.js"></script><script src="/app.js"></script><order-form></order-form>`,
      "/core.js": await bundle("mod.ts", { format: "iife", globalName: "Mortise", minify: true }),
      "/app.js": APP,
    }, { "content-security-policy": "require-trusted-types-for 'script'" });
    try {
      await page.goto(server.url);
      await body(page, (selector) => page.$eval(selector, (control) => control.value));
    } finally {
      await server.close();
    }
  }, options);
}

async function selectAll(page, selector) {
  await page.$eval(selector, (input) => (input.focus(), input.select()));
}

formTest(
  "real typing is left as typed, Enter submits, and a reset button restores",
  async (page, valueOf) => {
    await selectAll(page, "#name");
    await page.keyboard.type("<i>ac");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type("b");
    await selectAll(page, "#price");
    await page.keyboard.type("-2.50\n");
    assert.deepEqual([await valueOf("#price"), await page.$eval("b", (b) => b.textContent)], [
      "-2.50",
      "<i>abc",
    ]);
    assert.deepEqual(await page.evaluate("saved.map(({ name, price }) => [name, price])"), [[
      "<i>abc",
      -2.5,
    ]]);
    await page.click("[type=reset]");
    await page.evaluate("Mortise.settled()");
    assert.deepEqual([await valueOf("#name"), await valueOf("#price")], ["start", "1"]);
    await page.type("#spare", "1e");
    await page.click("[type=button]");
    assert.equal(await page.$eval("#spare", (input) => input.validity.badInput), false);
  },
);

// Only Chromium lets a test drive an IME.
formTest("typing through an IME is not interrupted", async (page, valueOf) => {
  const session = await page.createCDPSession();
  const words = [["に", "にほ", "にほん"], "日本", "日本"];
  const digits = [["１", "１２"], "12", 12];
  for (
    const [key, [steps, final, value]] of Object.entries({
      name: words,
      note: words,
      price: digits,
      count: digits,
    })
  ) {
    await selectAll(page, `#${key}`);
    for (const text of steps) {
      const end = text.length;
      await session.send("Input.imeSetComposition", {
        text,
        selectionStart: end,
        selectionEnd: end,
      });
      await page.evaluate("Mortise.settled()");
      assert.equal(await valueOf(`#${key}`), text, key);
    }
    await session.send("Input.insertText", { text: final });
    assert.deepEqual([await valueOf(`#${key}`), await page.evaluate(`fields.${key}`)], [
      final,
      value,
    ]);
  }
}, { only: "Chromium" });

formTest(
  "chosen files reach the handler, and a reset empties their inputs",
  async (page, valueOf) => {
    const paths = [`${ROOT}LICENSE`, `${ROOT}README.md`];
    await (await page.$("#photo")).uploadFile(paths[0]);
    await (await page.$("#papers")).uploadFile(...paths);
    await page.click("button");
    assert.equal(await page.evaluate("saved[0].photo.text()"), Deno.readTextFileSync(paths[0]));
    assert.deepEqual(
      await page.evaluate("saved[0].papers.map((file) => file.name)"),
      paths.map((path) => basename(path)),
    );
    await page.click("[type=button]");
    assert.deepEqual([await valueOf("#photo"), await valueOf("#papers")], ["", ""]);
    assert.deepEqual(await page.evaluate("[fields.photo, fields.papers.length]"), [null, 0]);
  },
);
