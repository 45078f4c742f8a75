// Runs each random program as it is written and compiled, and compares all that a user could see.
import { assert, browserTest, takeErrors, test } from "../../../support/test.ts";
import { freshTag, mount } from "../../../support/page.ts";
import { bootstrap, hydration, settled, signal } from "@mortise/core";
import { renderMarkup } from "@mortise/core/server";
import { programs as compiled } from "random:compiled";
import { programs as written } from "random:written";

const STEPS = [
  { a: true, b: true, n: 0, value: "x", ids: [1, 2], props: { id: "a" } },
  { a: false, b: true, n: 0, value: undefined, ids: [2, 3, 1], props: {} },
  { a: false, b: false, n: 2, value: true, ids: [3], props: { lang: "en" } },
  { a: true, b: true, n: 2, value: 7, ids: [], props: {} },
  { a: true, b: false, n: 1, value: false, ids: [1], props: { id: "b" } },
  { a: false, b: true, n: 1, value: null, ids: [2, 1], props: {} },
];

/** Each copy of the module has its own tags for its own classes. */
function sameTags(text) {
  return text.replace(/random-\d|test-tag-\d+/g, "tag");
}

/** Each element has a number for life, so a rebuilt one shows. */
function describe(parent, numbers) {
  return [...parent.childNodes].map((node) => {
    if (node.nodeType !== 1) return node.nodeType === 3 ? node.data : "";
    // A server keeps a light slot's fallback in one, even if all that hides it is markers.
    if (node.localName === "template") return "";
    if (!numbers.has(node)) numbers.set(node, numbers.size);
    const attributes = node.getAttributeNames().filter((name) => !name.startsWith("data-"))
      .sort().map((name) => `${name}=${node.getAttribute(name)}`);
    const isControl = /^(input|textarea)$/.test(node.localName);
    const facts = [
      numbers.get(node),
      node.namespaceURI.slice(-3),
      isControl ? node.value : "",
      node.checked,
    ];
    const content = node.localName === "textarea" ? "" : describe(node, numbers);
    const shadow = node.shadowRoot ? `[${describe(node.shadowRoot, numbers)}]` : "";
    return `<${node.localName} ${facts} ${attributes}>${shadow}${content}</>`;
  }).join("");
}

/** What a program shows, hears and reports at each step. `start` puts its tag in the page. */
async function play([, define], start) {
  const [tag, heard, numbers, seen] = [freshTag(), [], new Map(), []];
  const inner = signal("first");
  const state = signal({ ...STEPS[0], signal: inner });
  define(tag, state, ({ type }) => heard.push(type));
  const host = await start(tag, (root) => seen.push(describe(root, numbers)));
  for (const step of STEPS) {
    state.value = { ...step, signal: inner };
    await settled();
    inner.value = step.value;
    await settled();
    for (const element of host.shadowRoot.querySelectorAll("*")) {
      for (const type of ["click", "keydown", "Odd", "odd"]) element.dispatchEvent(new Event(type));
    }
    const errors = new Set(takeErrors().map(({ message }) => message));
    seen.push(
      `${describe(host.shadowRoot, numbers)} ${heard.splice(0).sort()} ${[...errors].sort()}`,
    );
  }
  host.remove();
  await settled();
  return seen.map(sameTags);
}

test("random JSX shows, keeps, hears and refuses the same, compiled or not", async () => {
  for (const [at, [source]] of written.entries()) {
    const start = (tag) => mount(tag);
    assert.deepEqual(await play(compiled[at], start), await play(written[at], start), source);
  }
});

browserTest(
  "random JSX is written by a server and hydrated the same, compiled or not",
  async () => {
    let faults;
    async function start(tag, record) {
      const page = document.body.appendChild(document.createElement("div"));
      const markup = await renderMarkup(`<${tag}></${tag}>`);
      page.setHTMLUnsafe(markup);
      const host = page.firstElementChild;
      record(host.shadowRoot);
      await settled();
      faults = takeErrors().some(({ message }) => message.includes("differs from the server's"));
      return host;
    }
    bootstrap({ plugins: [hydration] });
    let compared = 0;
    for (const [at, [source]] of written.entries()) {
      const expected = await play(written[at], start);
      // The page's parser repairs what no server can write as HTML, such as a `<div>` in a `<p>`.
      if (faults) continue;
      assert.deepEqual(await play(compiled[at], start), expected, source);
      compared++;
    }
    assert.isAbove(compared, written.length / 2);
  },
);
