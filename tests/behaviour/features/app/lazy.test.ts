import { assert, browserTest, takeErrors, test } from "../../../support/test.ts";
import { component, find, freshTag, mount, nextTask, show, text } from "../../../support/page.ts";
import { Component, html, inject, lazy, Prop, settled, token } from "@mortise/core";

/** Registers a lazy tag whose loads the test can count. */
function lazyTag(options, { before, providers } = {}) {
  const tag = freshTag();
  const state = { tag, loads: 0 };
  lazy({
    async [tag]() {
      state.loads++;
      await before?.(state.loads);
      Component(
        { selector: tag, providers },
        class {
          @Prop()
          data = null;
          render = () => html`${this.data?.name ?? "loaded"}<slot></slot>`;
        },
      );
    },
  }, options);
  return state;
}

async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 10));
  await settled();
}

test("code is fetched once, when an element connects, and early props are kept", async () => {
  const state = lazyTag();
  const element = Object.assign(document.createElement(state.tag), { data: { name: "early" } });
  await nextTask();
  assert.equal(state.loads, 0);
  document.body.append(element, document.createElement(state.tag));
  await until(() => element.shadowRoot);
  assert.deepEqual([state.loads, text(element)], [1, "early"]);
});

test("a tag is found in a view, and in a page that was there before", async () => {
  const inView = lazyTag();
  const strings = [`<p><${inView.tag}></${inView.tag}></p>`];
  const parent = await mount(component(
    class {
      render = () => html(Object.assign(strings, { raw: strings }));
    },
  ));
  assert.equal(text(find(parent, inView.tag)), "loaded");

  const tag = freshTag();
  const early = parent.shadowRoot.appendChild(document.createElement(tag));
  const Unregistered = Component(
    { selector: tag, register: false },
    class {
      render = () => "exported";
    },
  );
  lazy({ [tag]: () => Promise.resolve({ default: Unregistered }) });
  await settled();
  assert.equal(text(early), "exported");
});

test("a component waits for a lazy ancestor, which may be its provider", async () => {
  const NAME = token("NAME", () => "default");
  const { tag } = lazyTag({}, {
    before: nextTask,
    providers: [{ provide: NAME, useValue: "lazy" }],
  });
  const child = component(
    class {
      name = inject(NAME);
      render = () => this.name;
    },
  );
  assert.equal(
    text((await show(`<${tag}><${child}></${child}></${tag}>`)).querySelector(child)),
    "lazy",
  );
});

test("a failed import is reported, hides nothing else, and is tried again", async () => {
  const state = lazyTag({}, {
    before: (attempt) => attempt === 1 && Promise.reject(new Error("offline")),
  });
  const child = component(
    class {
      render = () => "child";
    },
  );
  const page = await show(`<${state.tag}><${child}></${child}></${state.tag}>`);
  assert.deepEqual(takeErrors().map((error) => error.message), [
    `<${state.tag}>: cannot load its code; offline`,
  ]);
  assert.equal(text(page.querySelector(child)), "child");
  await until(() => page.firstChild.shadowRoot);
  assert.deepEqual([state.loads, text(page.firstChild)], [2, "loaded"]);
});

test("with idle, it loads once the element is there and the browser has time", async () => {
  const state = lazyTag({ when: "idle" });
  const page = await show(`<${state.tag}></${state.tag}>`);
  assert.equal(state.loads, 0);
  await until(() => page.firstChild.shadowRoot);
  assert.equal(text(page.firstChild), "loaded");
});

browserTest("with visible, it loads when the element scrolls into view", async () => {
  const state = lazyTag({ when: "visible" });
  const page = await show(
    `<div style="height: 5000px"></div><${state.tag}>placeholder</${state.tag}>`,
  );
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  assert.equal(state.loads, 0);
  page.lastChild.scrollIntoView();
  await until(() => page.lastChild.shadowRoot);
  assert.equal(state.loads, 1);
});

test("bad arguments are clear errors", () => {
  assert.throws(() => lazy({ chart: () => {} }), /not a valid tag/);
  assert.throws(() => lazy({ "x-chart": Promise.resolve() }), /<x-chart> needs a function/);
  assert.throws(
    () => lazy({}, { when: "soon" }),
    /must be "connected", "visible", "idle" or "interaction"/,
  );
});

test("reading a prop does not start a component before its lazy provider", async () => {
  const NAME = token("NAME");
  const { tag } = lazyTag({}, {
    before: nextTask,
    providers: [{ provide: NAME, useValue: "lazy" }],
  });
  const child = component(
    class {
      @Prop()
      value = "";
      name = inject(NAME);
    },
  );
  const parent = document.body.appendChild(document.createElement(tag));
  const element = parent.appendChild(
    Object.assign(document.createElement(child), { value: "early" }),
  );
  assert.equal(element.value, "early");
  await until(() => parent.shadowRoot);
  assert.equal(element.getInstance().name, "lazy");
});

test("a tag is found in a closed root that was rendered before the call", async () => {
  const tag = freshTag();
  const inner = document.createElement(tag);
  await mount(component(
    class {
      render = () => inner;
    },
    { shadow: { mode: "closed" } },
  ));
  const Inner = class {
    render = () => "loaded";
  };
  lazy({ [tag]: () => Promise.resolve(Component({ selector: tag }, Inner)) });
  await settled();
  assert.equal(text(inner), "loaded");
});

browserTest("with visible, an element that has no box loads at once", async () => {
  const { tag } = lazyTag({ when: "visible" });
  const box = await show(`<${tag} style="display: contents"></${tag}>`);
  await until(() => customElements.get(tag));
  assert.equal(text(box.firstChild), "loaded");
});
