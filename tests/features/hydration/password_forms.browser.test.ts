// Sends server-rendered forms with real keys, before their script has come and after.
import assert from "node:assert/strict";
import { html, unsafeHTML } from "@mortise/core";
import { renderMarkup, renderToStream, renderToString } from "@mortise/core/server";
import { bundle } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import { TAGS } from "./password_forms/forms.ts";
import "./password_forms/sleepy_form.ts";

const FORM = '<form><input name="password" type="password"><button>Go</button></form>';
const template = (body) =>
  html`
    <!doctype html>
    <body>${unsafeHTML(body)}</body>
  `;
const RENDERERS = {
  whole: (body) => renderToString(template(body)),
  stream: (body) => new Response(renderToStream(template(body))).text(),
  markup: (body) => renderMarkup(`<!doctype html><body>${body}</body>`),
};
let main;

/** Opens `markup`, and calls `use` with the queries that the server has been sent. */
async function opened(page, markup, use) {
  const queries = [];
  const answer = (request) => {
    queries.push(new URL(request.url).search);
    return new Response(markup, { headers: { "content-type": "text/html" } });
  };
  const server = serveFiles({
    "/": answer,
    "/on": answer,
    "/main.js": main ??= await bundle("tests/features/hydration/password_forms/main.ts"),
  });
  try {
    await page.goto(server.url);
    await use(queries);
  } finally {
    await server.close();
  }
}

const hydrate = (page) => page.evaluate("import('/main.js').then(() => settled())");

async function sendEarlyAndLate(page, markup, what) {
  await opened(page, markup, async (queries) => {
    const field = await page.$(">>> input");
    await field.type("hunter2");
    await field.press("Enter");
    await hydrate(page).catch(() => {});
    assert.deepEqual(queries, [""], what);
    await field.press("Enter");
    const state = await field.evaluate(async ({ value, form }) => {
      await settled();
      const { outerHTML } = form.closest("dialog") ?? form;
      const button = [...form.elements].find(({ type }) => type === "submit");
      return [
        value,
        globalThis.heard,
        /data-held|"dialog"|javascript/.test(outerHTML + button.outerHTML),
      ];
    });
    assert.deepEqual([queries, ...state], [[""], "hunter2", 1, false], what);
  });
}

for (const [renderer, render] of Object.entries(RENDERERS)) {
  pageTest(
    `a password that is sent before the script stays in its field: ${renderer}`,
    async (page) => {
      const bodies = TAGS.map((tag) => `<${tag}></${tag}>`)
        .filter((body) => renderer === "whole" || /child|outside|formmethod/.test(body));
      for (const body of [...bodies, `<form-listener>${FORM}</form-listener>`]) {
        await sendEarlyAndLate(page, await render(body), body);
      }
    },
  );
}

pageTest("a form stays held until the sleeping component around it has woken", async (page) => {
  const markup = await RENDERERS.whole(
    `<form-listener></form-listener><sleepy-form>${FORM}</sleepy-form>`,
  );
  await opened(page, markup, async (queries) => {
    await hydrate(page);
    assert.equal(await page.$eval("form", (form) => form.method), "dialog");
    await page.type("input", "hunter2");
    await page.keyboard.press("Enter");
    await page.waitForFunction("globalThis.heard === 1");
    assert.deepEqual([queries, await page.$eval("form", (form) => form.method)], [[""], "get"]);
  });
});

pageTest("a search form is still sent by GET, with no script", async (page) => {
  const markup = await RENDERERS.stream("<search-form></search-form><form-html></form-html>");
  await opened(page, markup, async (queries) => {
    await page.type(">>> input", "tea");
    await Promise.all([page.waitForNavigation(), page.keyboard.press("Enter")]);
    assert.deepEqual(queries, ["", "?q=tea"]);
  });
});

Deno.test("a form that posts, and another server's form outside the components, are left alone", async () => {
  const posting = FORM.replace("<form", '<form method="post"');
  assert.ok((await RENDERERS.whole(`<form-listener>${posting}</form-listener>`)).includes(posting));
  assert.ok((await RENDERERS.markup(`<form-listener></form-listener>${FORM}`)).includes(FORM));
});
