import { assert, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, show, text } from "../../../support/page.ts";
import { Component, each, html, Prop, render, settled, signal } from "@mortise/core";
import * as fc from "fast-check";

class Card {
  @Prop()
  hasBody = true;
  @Prop()
  note = "no title";
  render() {
    // deno-fmt-ignore
    return html`<h1><slot name="title">${this.note}</slot></h1>${this.hasBody ? html`<main><slot>empty</slot></main>` : ""}`;
  }
}
Component({ selector: "light-card", shadow: false }, class extends Card {});
Component({ selector: "shadow-card" }, class extends Card {});

/** The text that a node shows, with real slots resolved. */
function shown(node) {
  if (node.nodeType !== 1) return node.nodeType === 3 ? node.data : "";
  const assigned = node.localName === "slot" ? node.assignedNodes() : [];
  return (assigned.length ? assigned : [...(node.shadowRoot ?? node).childNodes]).map(shown).join(
    "",
  );
}

function parts(card) {
  return ["h1", "main"].map((part) => find(card, part) && shown(find(card, part)).trim());
}

test("children go to the default and the named slots, and fallback shows without them", async () => {
  const page = await show(
    '<light-card>a<b slot="title">T</b>b<i slot="none">x</i></light-card><light-card> </light-card>',
  );
  assert.deepEqual([...page.children].map(parts), [["T", "ab"], ["no title", "empty"]]);
  assert.equal(page.firstChild.textContent, "Tab");
});

test("whatever the parent's template does, a light card shows what a shadow card shows", () => {
  const item = fc.record({ id: fc.nat(6), slot: fc.constantFrom("", "", "title", "none") });
  const state = fc.record({
    word: fc.constantFrom("", "w", "v"),
    hasTitle: fc.boolean(),
    hasBody: fc.boolean(),
    note: fc.constantFrom("n", "m"),
    slot: fc.constantFrom("", "title", "none"),
    items: fc.uniqueArray(item, { selector: (item) => item.id }),
  });
  const row = ({ id, slot }) => html`<u slot=${slot}>${id}</u>`;
  // deno-fmt-ignore
  const children = (s) => html`${s.word}<s slot=${s.slot}>s</s>${s.hasTitle ? html`<b slot="title">T</b>` : ""}${each(s.items, (item) => item.id, row)}`;
  // deno-fmt-ignore
  const view = (s) => html`<light-card .hasBody=${s.hasBody} .note=${s.note}>${children(s)}</light-card><shadow-card .hasBody=${s.hasBody} .note=${s.note}>${children(s)}</shadow-card>`;
  return fc.assert(
    fc.asyncProperty(fc.array(state, { minLength: 1, maxLength: 8 }), async (states) => {
      const page = await show("");
      for (const next of states) {
        render(view(next), page);
        await settled();
        const [light, shadow] = page.children;
        assert.deepEqual(parts(light), parts(shadow));
      }
      page.remove();
    }),
    { seed: 4, numRuns: 80 },
  );
});

test("children that a script appends or removes later follow too", async () => {
  const card = await mount("light-card");
  const title = Object.assign(document.createElement("b"), { slot: "title", textContent: "T" });
  card.append(title, "body");
  await nextTask();
  assert.deepEqual(parts(card), ["T", "body"]);
  title.remove();
  await nextTask();
  assert.deepEqual(parts(card), ["no title", "body"]);
});

test("a child keeps its focus and stays mounted while its neighbours change", async () => {
  let unmounts = 0;
  Component(
    { selector: "slotted-child" },
    class {
      unmount = () => unmounts++;
    },
  );
  const word = signal("a");
  const page = await show(
    html`<light-card>${word}<input><slotted-child slot="title"></slotted-child></light-card>`,
  );
  find(page, "input").focus();
  word.value = html`<b slot="title">b</b>`;
  page.firstElementChild.note = "other";
  await nextTask();
  assert.strictEqual(document.activeElement, find(page, "input"));
  assert.equal(unmounts, 0);
});

for (const shadow of [true, false]) {
  test(`slots pass through a light component inside a ${shadow ? "shadow" : "light"} one`, async () => {
    const tag = component(
      class {
        // deno-fmt-ignore
        render = () => html`<light-card><slot></slot><slot name="title" slot="title"></slot></light-card>`;
      },
      { shadow },
    );
    const element = (await show(`<${tag}>body<b slot="title">T</b></${tag}>`)).firstChild;
    await nextTask();
    assert.deepEqual(parts(find(element, "light-card")), ["T", "body"]);
  });
}

test("a light component's slot does not take the children of the shadow host around it", async () => {
  const tag = component(
    class {
      render = () =>
        html`
          <light-card></light-card>
          <footer><slot></slot></footer>
        `;
    },
  );
  const element = (await show(`<${tag}>outer</${tag}>`)).firstChild;
  assert.deepEqual(parts(find(element, "light-card")), ["no title", "empty"]);
  assert.equal(shown(find(element, "footer")), "outer");
});

test("a component with no render shows its children", async () => {
  const tag = component(class {});
  assert.equal(shown((await show(`<${tag}>child</${tag}>`)).firstChild), "child");
});

test("blank text that becomes a word shows, and so does a slot that a signal adds or renames", async () => {
  const [word, name, slot] = [signal(" "), signal("other"), signal("")];
  const tag = component(
    class {
      render = () => html`${slot}`;
    },
    { shadow: false },
  );
  const page = await show(html`<light-card>${word}</light-card>`);
  const late = (await show(`<${tag}><b slot="it">B</b></${tag}>`)).firstChild;
  word.value = "word";
  slot.value = html`<slot name=${name}></slot>`;
  await nextTask();
  name.value = "it";
  await nextTask();
  assert.deepEqual([parts(page.firstElementChild)[1], shown(late)], ["word", "B"]);
});

test("a slot that a signal has shown takes the children that come after it", async () => {
  const view = signal("none");
  const host = await mount(component(
    class {
      render = () => html`<p>${view}</p>`;
    },
    { shadow: false },
  ));
  view.value = html`<slot></slot>`;
  await settled();
  host.append("child");
  await nextTask();
  assert.equal(text(host.querySelector("p > slot")), "child");
});

const REPLACERS = {
  textContent: (host, word) => host.textContent = word,
  innerHTML: (host, word) => host.innerHTML = word && `<i>${word}</i>`,
  replaceChildren: (host, word) => host.replaceChildren(...word ? [word] : []),
};

for (const [name, replace] of Object.entries(REPLACERS)) {
  test(`${name} on a light host replaces its children, and keeps its view`, async () => {
    const card = (await show('<light-card><b slot="title">T</b>one</light-card>')).firstChild;
    const heading = find(card, "h1");
    for (const word of ["two", "", "three"]) {
      replace(card, word);
      card.note = `before ${word}.`;
      await nextTask();
      assert.deepEqual(parts(card), [`before ${word}.`, word || "empty"]);
    }
    assert.strictEqual(find(card, "h1"), heading);
  });
}

test("a list that is all of a light view is emptied and filled again", async () => {
  const items = signal([1, 2]);
  const host = await mount(component(
    class {
      render = () => each(items.value, String, (item) => html`<p>${item}</p>`);
    },
    { shadow: false },
  ));
  for (const next of [[], [3]]) {
    items.value = next;
    await nextTask();
    assert.equal(text(host), next.join(""));
  }
});
