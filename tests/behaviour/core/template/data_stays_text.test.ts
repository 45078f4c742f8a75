import { assert, browserTest, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, show } from "../../../support/page.ts";
import { guard, html, live, Prop, render, settled, signal, svg, until } from "@mortise/core";
import * as fc from "fast-check";

const MARKUP = "<b>attack</b>";
const SCRIPT_URL = "javascript:attack()";
const CODE = "attack()";

/** One place of each sink, and those with several pieces. `tests/core/template/bindings/` has the rest. */
const PLACES = {
  ".innerHTML": [MARKUP, (value) => html`<p .innerHTML=${value}></p>`],
  ".innerHTML in pieces": [MARKUP, (value) => html`<p .innerHTML="<i>${value}</i>"></p>`],
  "onclick": [CODE, (value) => html`<p onclick=${value}></p>`],
  "onclick in pieces": [CODE, (value) => html`<p onclick="go(); ${value}"></p>`],
  "onclick around no value": [null, (value) => html`<p onclick="attack(${value})"></p>`],
  "a script's text": [CODE, (value) => html`<script type="text/plain">${value}</script>`],
  "an embed's data: in pieces": ["text/html,attack", (value) => html`<embed src="data:${value}">`],
  "href": [SCRIPT_URL, (value) => html`<a href=${value}></a>`],
  "href after a fixed scheme": [CODE, (value) => html`<a href="javascript:${value}"></a>`],
  "xlink:href": [SCRIPT_URL, (value) => html`<svg>${svg`<a xlink:href=${value}></a>`}</svg>`],
};

const CARRIERS = {
  "a string": (value) => value,
  "a signal": (value) => signal(value),
  "a directive": (value) => guard([], () => value),
  "a later promise": (value) => until(Promise.resolve(value)),
};

function assertRefused(page) {
  assert.notInclude(page.innerHTML, "attack");
  const errors = takeErrors();
  assert.isNotEmpty(errors);
  assert.match(errors[0].message, /^<[\w-]+>: refused to bind/);
}

for (const [place, [payload, view]] of Object.entries(PLACES)) {
  test(`data is refused at ${place}, whatever carries it`, async () => {
    for (const carry of Object.values(CARRIERS)) {
      const page = await show(view(carry(payload)));
      await nextTask();
      assertRefused(page);
    }
  });
}

test("objects that turn into text are refused too", async () => {
  assertRefused(await show(html`<p .innerHTML=${[MARKUP]}></p>`));
  assertRefused(await show(html`<a href=${new URL(SCRIPT_URL)}></a>`));
  assertRefused(await show(html`<a href=${live([SCRIPT_URL])}></a>`));
});

test("onbindprops refuses the same, and still sets the other props", async () => {
  const page = await show(
    html`<p onbindprops=${() => ({ innerHTML: MARKUP, title: "kept" })}></p>`,
  );
  assertRefused(page);
  assert.equal(find(page, "p").title, "kept");
});

test("markup in other spellings and surroundings is read as a browser reads it", async () => {
  const templates = [
    ["<A HREF = '", "'></A>"],
    ['<a title="a > b" href=', "></a>"],
    ["<a\r\n\thref\r\n=\r\n", "\r\n></a>"],
    ['<!-- <a title=" --><a href="', '"></a>'],
    ['<style>/* <a title=" */</style><a href="', '"></a>'],
    ["<textarea><!--</textarea><a href=", "></a><!-- -->"],
    ["1 < 2, it's <a href=", "></a>"],
  ];
  for (const strings of templates) {
    assertRefused(await show(html(Object.assign(strings, { raw: strings }), SCRIPT_URL)));
  }
});

test("a URL is refused exactly when the platform's parser sees javascript:", async () => {
  const part = fc.constantFrom(
    "java",
    "JaVa",
    "script",
    "script:",
    ":",
    "\t",
    "\n",
    " ",
    "\x01",
    "/",
  );
  const piece = fc.array(part, { maxLength: 3 }).map((parts) => parts.join(""));
  let refusals = 0;
  await fc.assert(
    fc.property(piece, piece, (first, second) => {
      const page = document.createElement("div");
      render(html`<a href="${first}${second}x"></a>`, page);
      const isScript = URL.parse(`${first}${second}x`)?.protocol === "javascript:";
      assert.equal(find(page, "a").getAttribute("href"), isScript ? null : `${first}${second}x`);
      assert.equal(takeErrors().length > 0, isScript);
      refusals += isScript;
    }),
    {
      seed: 2,
      numRuns: 1500,
      examples: [["java", ""], ["", "script:"], ["java", "script:"], ["javascript:", ""], [
        "java",
        "/",
      ]],
    },
  );
  assert.isAbove(refusals, 3);
});

test("a URL of several signals is refused while it is bad, and comes back after", async () => {
  const [first, second] = [signal("/"), signal("script:attack()")];
  const page = await show(html`<a href="${first}${second}"></a>`);
  first.value = "java";
  await settled();
  assertRefused(page);
  first.value = "/ok/";
  await settled();
  assert.equal(find(page, "a").getAttribute("href"), "/ok/script:attack()");
});

test("ordinary data is left alone", async () => {
  const page = await show(html`
    <a href=${"/find?q=javascript:"} title=${SCRIPT_URL}>${MARKUP}</a>
    <x-note data=${SCRIPT_URL}></x-note>
  `);
  assert.equal(find(page, "a").getAttribute("href"), "/find?q=javascript:");
  assert.equal(find(page, "a").textContent, MARKUP);
  assert.equal(find(page, "x-note").getAttribute("data"), SCRIPT_URL);
});

test("a refusal goes to the component's onError, and the rest of the view renders", async () => {
  const errors = [];
  const element = await mount(component(
    class {
      onError = (error) => errors.push(error);
      render = () => html`<a href=${SCRIPT_URL}>${"label"}</a>`;
    },
  ));
  assert.lengthOf(errors, 1);
  assert.equal(find(element, "a").textContent, "label");
});

test("a string from render() is text", async () => {
  const element = await mount(component(
    class {
      render = () => MARKUP;
    },
  ));
  assert.isNull(find(element, "b"));
});

browserTest("a Trusted Types value is a way in", async () => {
  const policy = trustedTypes.createPolicy("test", { createHTML: (markup) => markup });
  const page = await show(html`<p .innerHTML=${policy.createHTML("<b>mine</b>")}></p>`);
  assert.equal(find(page, "b").textContent, "mine");
});

test("neither a reflected prop nor a link's protocol lets a script's URL in", async () => {
  const tag = component(
    class {
      @Prop({ reflect: true, attribute: "href" })
      to = "";
    },
  );
  const page = await show("");
  await mount(tag, { to: SCRIPT_URL }, page);
  assertRefused(page);
  const link = find(await show(html`<a href="x:code" .protocol=${"javascript"}></a>`), "a");
  assert.deepEqual([link.getAttribute("href"), takeErrors().length], ["x:code", 1]);
});

// deno-fmt-ignore
const LOST = {
  "a frame": (value) => html`<iframe>${value}</iframe><a href=${"/ok"}></a>`,
  "a template": (value) => html`<template><p title=${value}></p></template><a href=${"/ok"}></a>`,
  "an outer template": (value) => html`<template><template></template>${value}</template><a href=${"/ok"}></a>`,
  "a repeated attribute": (value) => html`<p id=${"a"} ID=${value}></p><a href=${"/ok"}></a>`,
  "a template, as the last one": (value) => html`<template>${value}</template>`,
  "a form in a form": (value) => html`<form><div><form id=${value}></form></div></form><a href=${"/ok"}></a>`,
  "a cell outside a table": (value) => html`<div><td title=${value}></td></div><a href=${"/ok"}></a>`,
  "a row after its table": (value) => html`<table></table><tr title=${value}></tr><a href=${"/ok"}></a>`,
  "an element between rows": (value) => html`<table><tr id=${"a"}></tr><a href=${value}></a></table>`,
  "an end tag": (value) => html`<p></p ${value}><a href=${"/ok"}></a>`,
};

for (const [where, view] of Object.entries(LOST)) {
  test(`a binding in ${where} is an error, and hands its value to no other`, () => {
    assert.throws(() => view(SCRIPT_URL), SyntaxError, "Cannot render the binding after");
  });
}

test("a template and a frame take bindings in their own tags", async () => {
  // deno-fmt-ignore
  const page = await show(html`<template id=${"a"}><p></p></template><iframe title=${"b"}></iframe>${"c"}`);
  assert.deepEqual([find(page, "#a").id, find(page, "iframe").title], ["a", "b"]);
  assert.equal(page.lastChild.previousSibling.textContent, "c");
});

test("parts of tables, and forms side by side, take bindings", async () => {
  // deno-fmt-ignore
  const page = await show(html`
    <form id=${"a"}></form><form id=${"b"}></form>
    <table id=${"c"}><caption><b id=${"d"}></b></caption><colgroup><col id=${"e"}></colgroup><tbody>
      ${html`<!-- a row --><tr id=${"f"}>${html`<td id=${"g"}><table></table><b id=${"h"}></b></td><td></td>`}</tr>`}
    </tbody></table><p id=${"i"}></p>`);
  assert.equal([...page.querySelectorAll("[id]")].map(({ id }) => id).join(""), "abcdefghi");
});

browserTest("a bound tag that the parser drops or repeats in another way is an error", async () => {
  // deno-fmt-ignore
  for (const view of [html`<body id=${"a"}><p id=${"b"}></p>`, html`<p><b id=${"a"}></p>text<i id=${"b"}></i>`]) {
    const shown = await show(view).catch((error) => error);
    assert.match(shown.message, /Cannot render .*parser/);
  }
});

test("a data: picture is bound in an image, and in a frame", () => {
  const picture = "data:image/png;base64,AAAA";
  const page = document.createElement("div");
  render(html`<img src=${"data:image/svg+xml,<svg/>"}><iframe src=${picture}></iframe>`, page);
  assert.equal(find(page, "img").getAttribute("src"), "data:image/svg+xml,<svg/>");
  assert.equal(find(page, "iframe").getAttribute("src"), picture);
});
