import { assert, browserTest, takeErrors, test } from "../../../support/test.ts";
import { component, find, freshTag, nextTask, show, text } from "../../../support/page.ts";
import { gate } from "../../../support/routing.ts";
import { bootstrap, Component, html, hydration, lazy, settled, signal } from "@mortise/core";
import { renderToString } from "@mortise/core/server";

function template(source) {
  return html(Object.assign([source], { raw: [source] }));
}

/** A lazy tag with `render` for its view. Its markup is that of a twin, which the server has. */
async function sleeper(render, { children = "", before, plugins = [hydration], ...options } = {}) {
  const [twin, tag] = [freshTag(), freshTag()];
  const define = (selector) =>
    Component(
      { selector, ...options },
      class {
        render = render;
      },
    );
  define(twin);
  const markup = await renderToString(template(`<${twin}>${children}</${twin}>`));
  const state = { loads: 0 };
  bootstrap({ plugins });
  lazy({
    async [tag]() {
      state.loads++;
      await before?.();
      define(tag);
    },
  }, { when: "interaction" });
  const page = document.body.appendChild(document.createElement("div"));
  page.setHTMLUnsafe(markup.replaceAll(new RegExp(`${twin}\\b`, "g"), tag));
  await nextTask();
  return Object.assign(state, { element: page.querySelector(tag) });
}

function counter() {
  const count = signal(0);
  return [
    count,
    () => html`<button @click=${() => count.value++}>Add</button><p>${count.value}</p>`,
  ];
}

test("an element that no server rendered loads at once", async () => {
  const tag = freshTag();
  class Plain {
    render = () => "loaded";
  }
  lazy({ [tag]: () => Promise.resolve(Component({ selector: tag }, Plain)) }, {
    when: "interaction",
  });
  const page = await show(`<${tag}></${tag}>`);
  await nextTask();
  assert.equal(text(page.firstElementChild), "loaded");
});

browserTest("one whose view the server left empty loads at once", async () => {
  assert.equal((await sleeper(() => "", { styles: "p { color: red }" })).loads, 1);
});

for (const type of ["pointerover", "pointerdown", "focusin", "keydown"]) {
  browserTest(`the markup waits for ${type}, and is then adopted`, async () => {
    const [count, render] = counter();
    const state = await sleeper(render);
    const button = find(state.element, "button");
    await settled();
    assert.equal(state.loads, 0);
    button.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
    await settled();
    button.click();
    assert.deepEqual([state.loads, count.value], [1, 1]);
  });
}

const KINDS = {
  "in a shadow root": {},
  "with no shadow root": { shadow: false },
  "without the hydration plugin": { plugins: [] },
};

for (const [name, options] of Object.entries(KINDS)) {
  browserTest(`early clicks happen once each, ${name}`, async () => {
    const [count, render] = counter();
    const { element } = await sleeper(render, options);
    let heard = 0;
    element.parentNode.addEventListener("click", () => heard++, true);
    const button = find(element, "button");
    button.click();
    button.click();
    await settled();
    assert.deepEqual([count.value, heard, find(element, "p").textContent], [2, 2, "2"]);
  });
}

browserTest("a checkbox is ticked once, by itself or by its label", async () => {
  const changes = [];
  const note = ({ target }) => changes.push(`${target.id} ${target.checked}`);
  const { element } = await sleeper(() =>
    html`
      <input id="a" type="checkbox" @change=${note}>
      <label><input id="b" type="checkbox" @change=${note}> B</label>
    `
  );
  find(element, "#a").click();
  find(element, "label").click();
  await settled();
  assert.deepEqual(changes, ["a true", "b true"]);
});

browserTest("a click waits for a component inside that is slow to start", async () => {
  const [count, render] = counter();
  let ready = Promise.resolve();
  const inner = component(
    class {
      beforeMount = () => ready;
      render = render;
    },
  );
  const view = template(`<${inner}></${inner}>`);
  const { element } = await sleeper(() => view);
  ready = gate();
  const child = find(element, inner);
  find(child, "button").click();
  while (child.hasAttribute("defer-hydration")) await nextTask();
  await nextTask();
  assert.equal(count.value, 0);
  ready.open();
  await settled();
  assert.equal(count.value, 1);
});

browserTest("a second click on what the first removed goes nowhere else", async () => {
  const rows = signal(["a", "b"]);
  const row = (name) =>
    rows.value.includes(name)
      ? html`<button @click=${() =>
        rows.value = rows.value.filter((other) => other !== name)}>Delete</button>`
      : "";
  const { element } = await sleeper(() => html`${row("a")}${row("b")}`);
  find(element, "button").click();
  find(element, "button").click();
  await settled();
  assert.deepEqual(rows.value, ["b"]);
});

browserTest("state that changed while it slept is shown, and is no mismatch", async () => {
  const [count, render] = counter();
  const { element } = await sleeper(render);
  count.value = 5;
  find(element, "button").click();
  await settled();
  assert.deepEqual([find(element, "p").textContent, takeErrors()], ["6", []]);
});

browserTest("a child that the server rendered wakes it by a click", async () => {
  const [count, render] = counter();
  const child = component(
    class {
      render = render;
    },
  );
  const first = await sleeper(() => html`<slot></slot>`, { children: `<${child}></${child}>` });
  assert.equal(first.loads, 0);
  find(first.element.firstElementChild, "button").click();
  await settled();
  assert.equal(count.value, 1);
});

browserTest("a child with no markup of its own does not wait for a user", async () => {
  const child = component(
    class {
      render = () => "new";
    },
  );
  const { element } = await sleeper(() => html`<slot></slot>`);
  const added = element.appendChild(document.createElement(child));
  await settled();
  assert.equal(text(added), "new");
});

browserTest(
  "after a failed load the browser does what it can, and a click tries again",
  async () => {
    let isOffline = true;
    const before = () => isOffline && Promise.reject(new Error("offline"));
    const { element } = await sleeper(() => html`<input type="checkbox">`, { before });
    const box = find(element, "input");
    box.click();
    await settled();
    assert.isTrue(box.checked);
    assert.match(takeErrors()[0].message, /cannot load its code; offline/);
    isOffline = false;
    box.click();
    assert.isFalse(box.checked);
    await settled();
    assert.isFalse(element.hasAttribute("data-mortise"));
  },
);
