// What other code in a page does to nodes that a template made.
import { assert, browserTest, test } from "../../../../support/test.ts";
import { component, mount, nextTask, show, text } from "../../../../support/page.ts";
import {
  bootstrap,
  Directive,
  directive,
  each,
  html,
  hydration,
  render,
  settled,
  signal,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import * as fc from "fast-check";

const same = (item) => item;

function textNodesIn(node) {
  return [...node.childNodes].flatMap((child) =>
    child.nodeType === 3 ? [child] : textNodesIn(child)
  );
}

function wrapped(tag, content) {
  const element = document.createElement(tag);
  element.append(content);
  return element;
}

/** Each leaves the text as it reads, in other nodes. */
const REWRAPS = {
  "normalize()": (root) => root.normalize(),
  "a translator that replaces text": (root) => {
    root.normalize();
    for (const node of textNodesIn(root)) {
      node.replaceWith(wrapped("font", wrapped("font", node.data)));
    }
  },
  "an extension that moves text into an element": (root) => {
    for (const node of textNodesIn(root)) {
      const span = document.createElement("span");
      node.replaceWith(span);
      span.append(node);
    }
  },
  "a highlighter that splits text": (root) => {
    for (const node of textNodesIn(root)) {
      node.after(wrapped("mark", node.data.slice(1, 2)), node.data.slice(2));
      node.data = node.data.slice(0, 1);
    }
  },
};

/** Text in every kind of place. `bound` is the word, or a signal of it. */
function page(word, bound) {
  const isLong = word.length > 3;
  // deno-fmt-ignore
  return html`${bound} <h1>${bound}</h1><p>Hello, ${bound}${bound}!</p>
    <p>${isLong ? html`long ${bound}` : html`<b>${bound}</b> short`} then</p>
    <p>${isLong && word ? [...word].map((letter) => html`${letter}-`) : word}</p>
    <ul>${each([...new Set(word)], same, (letter) => html` <li>${letter}</li> `)}</ul>
    <dl>${each([word, `${word}s`], (item) => html`<dt>${item}</dt>`)}</dl>
    <ol>${each([...new Set(word)], same, same)}</ol> ${bound}`;
}

const WORDS = ["tea", "coffee", "", "cocoa", "milk", "ale"];

async function assertSurvives(rewrap, root, change) {
  for (const word of WORDS.slice(1)) {
    rewrap(root);
    await change(word);
    assert.equal(text(root), text(await show(page(word, word))));
  }
}

for (const [name, rewrap] of Object.entries(REWRAPS)) {
  test(`after ${name}, the next render shows the right text`, async () => {
    const box = await show(page("tea", "tea"));
    await assertSurvives(rewrap, box, (word) => render(page(word, word), box));
  });

  for (const shadow of [true, false]) {
    test(`after ${name}, signals are shown right (shadow: ${shadow})`, async () => {
      const word = signal("tea");
      const Class = class {
        render = () => page(word.value, word);
      };
      const element = await mount(component(Class, { shadow }));
      await assertSurvives(rewrap, element.shadowRoot ?? element, (next) => {
        word.value = next;
        return settled();
      });
    });
  }

  browserTest(`after ${name}, a hydrated view shows the right text`, async () => {
    const word = signal("tea");
    const tag = component(
      class {
        render = () => page(word.value, word);
      },
    );
    const strings = [`<${tag}></${tag}>`];
    const markup = await renderToString(html(Object.assign(strings, { raw: strings })));
    bootstrap({ plugins: [hydration] });
    const box = await show("");
    box.setHTMLUnsafe(markup);
    const { shadowRoot } = box.querySelector(tag);
    const heading = shadowRoot.querySelector("h1");
    await settled();
    await assertSurvives(rewrap, shadowRoot, (next) => {
      word.value = next;
      return settled();
    });
    assert.isTrue(shadowRoot.querySelector("h1") === heading);
  });
}

test("an element that other code put beside bound text stays", async () => {
  const view = (label) => html`<button>${label}</button>`;
  const box = await show(view("Save"));
  const button = box.querySelector("button");
  button.prepend(wrapped("i", "("));
  render(view(""), box);
  render(view("Saving"), box);
  button.append(wrapped("i", ")"));
  render(view("Saved"), box);
  assert.equal(text(box), "(Saved)");
});

test("what a directive has put in an element stays when its text is first written", async () => {
  const icon = directive(
    class extends Directive {
      update(part) {
        part.element.append(wrapped("i", "*"));
      }
    },
  );
  assert.equal(text(await show(html`<b ${icon()}>${"tea"}</b>`)), "*tea");
});

test("a template that is made anew in the middle of a render runs its directives once", async () => {
  const seen = [];
  const note = directive(
    class extends Directive {
      render(word) {
        seen.push(word);
      }
    },
  );
  const view = (word) =>
    html`
      <div contenteditable>Dear ${word},</div>
      <p title=${note(word)}></p>
    `;
  const box = await show(view("Ada"));
  box.firstElementChild.textContent = "typed";
  render(view("Grace"), box);
  assert.deepEqual(seen, ["Ada", "Grace"]);
});

test("a style that other code put first in a shadow root outlasts a change of template", async () => {
  const isOpen = signal(false);
  const element = await mount(component(
    class {
      render = () => isOpen.value ? html`<b>open</b>` : html`<i>shut</i>`;
    },
  ));
  element.shadowRoot.prepend(document.createElement("style"));
  isOpen.value = true;
  await settled();
  assert.deepEqual([...element.shadowRoot.children].map((child) => child.localName), [
    "style",
    "b",
  ]);
});

for (
  const [place, view] of Object.entries({
    "its whole content": (value) => html`<div contenteditable>${value}</div>`,
    "part of its text": (value) => html`<div contenteditable>Dear ${value},</div>`,
    "an element in it": (value) => html`<div contenteditable><b>${value}</b></div>`,
    "a template in it": (value) => html`<div contenteditable>${html`<b>${value}</b>`}</div>`,
    "a list in it": (value) => html`<div contenteditable>${["Dear ", value]}</div>`,
  })
) {
  test(`a contenteditable that was typed over shows the next value of ${place}`, async () => {
    const name = signal("Ada");
    const [plain, bound] = [await show(view("Ada")), await show(view(name))];
    for (const box of [plain, bound]) box.firstElementChild.textContent = "typed";
    render(view(name.value = "Grace"), plain);
    await settled();
    const expected = text(await show(view("Grace")));
    assert.deepEqual([text(plain), text(bound)], [expected, expected]);
  });
}

const ROWS = {
  "one element": (key) => html`<li>${key}</li>`,
  // deno-fmt-ignore
  "an element in white space": (key) => html` <li>${key}</li> `,
  "a template in a template": (key) => html`${html`<li>${key}</li>`}`,
};

for (const [shape, row] of Object.entries(ROWS)) {
  test(`rows of ${shape} follow their data wherever other code has dragged them`, async () => {
    const keys = fc.shuffledSubarray([..."abcdefgh"]);
    const drags = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(3)), { maxLength: 3 });
    const steps = fc.array(fc.tuple(drags, keys, fc.nat(8)), { minLength: 2, maxLength: 5 });
    const property = fc.asyncProperty(steps, async (steps) => {
      const lists = [signal([]), signal([])];
      const box = await show(html`${lists.map((list) => html`<ul>${each(list, same, row)}</ul>`)}`);
      const shown = () => [...box.querySelectorAll("ul")].map((ul) => [...ul.children].map(text));
      for (const [drags, keys, cut] of steps) {
        const items = [...box.querySelectorAll("li")];
        for (const [from, to, way] of items.length ? drags : []) {
          const [item, target] = [items[from % items.length], items[to % items.length]];
          if (way === 3) target.parentNode.append(item);
          else if (way === 2) target.parentNode.prepend(item);
          else if (item !== target) target[way ? "after" : "before"](item);
        }
        const next = [keys.slice(0, cut), keys.slice(cut)];
        lists.forEach((list, at) => list.value = next[at]);
        await settled();
        assert.deepEqual(shown(), next);
      }
      box.remove();
    });
    await fc.assert(property, { seed: 18, numRuns: 100 });
  });
}

test("a node that other code put between rows stays there", async () => {
  const keys = signal([..."abc"]);
  const box = await show(html`<ul>${each(keys, same, ROWS["one element"])}</ul>`);
  box.querySelector("li").after(wrapped("li", "!"));
  keys.value = [..."abcd"];
  await settled();
  assert.equal(text(box), "a!bcd");
});

test("a long list notices a drag, whether it runs at once or later", async () => {
  const keys = Array.from({ length: 150 }, (_, index) => `${index}`);
  const view = () => html`<ul>${each(keys, same, ROWS["one element"])}</ul>`;
  const box = await show(view());
  const list = box.querySelector("ul");
  for (const waits of [false, true, false]) {
    list.append(list.children[3]);
    if (waits) await nextTask();
    render(view(), box);
    assert.deepEqual([...list.children].map(text), keys);
  }
});
