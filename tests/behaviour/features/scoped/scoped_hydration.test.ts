// tests/features/scoped/ runs this again with the polyfill.
import { assert, browserTest, test } from "../../../support/test.ts";
import { find, freshTag, nextTask } from "../../../support/page.ts";
import { canScope, deep, holder, markup, saying, unregistered, words } from "./support.ts";
import {
  bootstrap,
  define,
  dynamic,
  each,
  html,
  hydration,
  lazy,
  scoped,
  signal,
} from "@mortise/core";
import { jsx } from "@mortise/core/jsx-runtime";
import { renderMarkup, renderToString } from "@mortise/core/server";

/** Renders components on the server, and puts them in the page. They start a microtask later. */
async function arrive(tags, plugins = [hydration]) {
  const written = await renderToString(tags.map((tag) => dynamic(tag)));
  bootstrap({ plugins });
  const page = document.body.appendChild(document.createElement("div"));
  page.setHTMLUnsafe(written);
  return [...page.children];
}

/** A component whose inner tag has a field, and a button that counts. */
function version(tag, word, options) {
  class Field {
    static ObservedProperties = { start: Number };
    clicks = signal(0);
    render() {
      const count = () => this.clicks.value++;
      return html`<input><button @click=${count}>${word}${this.start + this.clicks.value}</button>`;
    }
  }
  const elements = { [tag]: unregistered(tag, Field, options) };
  return holder(elements, () => dynamic(tag, { start: 10 }));
}

test("on a server a tag means the class that its shadow root gives it", async () => {
  const [tag, light, shared] = [freshTag(), freshTag(), freshTag()];
  define(saying(tag, "[global]"));
  define(saying(shared, "[shared]"));
  class Light {
    beforeMount = nextTask;
    render = () => dynamic(tag);
  }
  unregistered(light, Light, { shadow: false });
  const outers = ["[one]", "[two]"].map((word) => {
    const Own = saying(tag, word);
    return holder({ [tag]: Own, [light]: Light }, () => [
      each([1], (row) => row, () => dynamic(Own)),
      jsx(Own, {}),
      dynamic(light),
      dynamic(shared),
    ]);
  });
  const plain = holder({ [tag]: class extends HTMLElement {} }, () => dynamic(tag));
  const given = markup(`<${plain}><${tag}></${tag}></${plain}>`)();
  const written = await renderToString([...outers.map((outer) => dynamic(outer)), given]);
  assert.equal(
    written.match(/\[[a-z]{3,6}\](?=<!--)/g).join(""),
    "[one][one][one][shared][two][two][two][shared][global]",
  );
  assert.lengthOf(written.match(/ shadowrootcustomelementregistry/g), 3);
});

browserTest("hydration keeps the nodes, the typing and the focus inside a scoped tag", async () => {
  const tag = freshTag();
  if (canScope) define(saying(tag, "global"));
  const names = canScope ? ["a", "b"] : ["a"];
  const elements = await arrive(names.map((word) => version(tag, word)));
  const inputs = elements.map((element) => deep(element, tag, "input"));
  inputs[0].value = "typed";
  inputs[0].focus();
  await nextTask();
  for (const element of elements) deep(element, tag, "button").click();
  await nextTask();
  assert.deepEqual(elements.map(words), names.map((word) => `${word} 11`));
  elements.forEach((element, at) => assert.strictEqual(deep(element, tag, "input"), inputs[at]));
  assert.equal(inputs[0].value, "typed");
  assert.strictEqual(inputs[0].getRootNode().activeElement, inputs[0]);
});

browserTest("scoped roots inside scoped roots hydrate", async () => {
  const [middle, tag] = [freshTag(), freshTag()];
  const names = canScope ? ["a", "b"] : ["a"];
  const value = signal("1");
  const elements = await arrive(names.map((word) => {
    class Middle {
      render = () => dynamic(tag, { value: value.value });
    }
    unregistered(middle, Middle, { elements: scoped({ [tag]: saying(tag, word) }) });
    return holder({ [middle]: Middle }, () => dynamic(middle));
  }));
  await nextTask();
  value.value = "2";
  await nextTask();
  assert.deepEqual(elements.map(words), names.map((word) => `${word} 2`));
});

browserTest("a scoped root in another server's page hydrates", async () => {
  const tag = freshTag();
  const outer = version(tag, "a");
  const written = await renderMarkup(`<${outer}></${outer}>`);
  bootstrap({ plugins: [hydration] });
  const page = document.body.appendChild(document.createElement("div"));
  page.setHTMLUnsafe(written);
  const button = deep(page, outer, tag, "button");
  await nextTask();
  button.click();
  await nextTask();
  assert.equal(words(page), "a 11");
});

browserTest("a scoped tag with no shadow root hydrates", async () => {
  const tag = freshTag();
  const [element] = await arrive([version(tag, "a", { shadow: false })]);
  const button = find(element, "button");
  await nextTask();
  button.click();
  await nextTask();
  assert.equal(words(element), "a 11");
});

browserTest("a scoped tag with a closed root starts", async () => {
  const tag = freshTag();
  let shown;
  class Closed {
    render = () => html`<p ref=${(node) => shown = node}>closed</p>`;
  }
  const shadow = { mode: "closed" };
  const elements = { [tag]: unregistered(tag, Closed, { shadow }) };
  await arrive([holder(elements, () => dynamic(tag), { shadow })]);
  await nextTask();
  assert.isTrue(shown.isConnected);
  assert.lengthOf(shown.getRootNode().querySelectorAll("p"), 1);
});

browserTest(
  "the page's tags hydrate in a scoped root, and later templates are scoped",
  async () => {
    const [tag, shared, loaded] = [freshTag(), freshTag(), freshTag()];
    define(saying(shared, "shared"));
    lazy({ [loaded]: () => Promise.resolve({ Class: saying(loaded, "lazy") }) });
    const value = signal("1");
    const [element] = await arrive([holder({ [tag]: saying(tag, "own") }, () => [
      dynamic(shared, { value: value.value }),
      dynamic(loaded, { value: value.value }),
      value.value === "2" ? dynamic(tag) : "",
    ])]);
    await nextTask();
    value.value = "2";
    await nextTask();
    assert.equal(words(element), "shared 2 lazy 2 own");
  },
);

browserTest("without the plugin, a scoped root replaces what the server wrote", async () => {
  const tag = freshTag();
  const [element] = await arrive([version(tag, "a")], []);
  await nextTask();
  deep(element, tag, "button").click();
  await nextTask();
  assert.equal(words(element), "a 11");
});
