// A script that uses a server-rendered element before it has hydrated.
import { assert, browserTest } from "../../../support/test.ts";
import { component, find, freshTag, nextTask, text } from "../../../support/page.ts";
import {
  BeforeRender,
  bootstrap,
  Component,
  dynamic,
  html,
  hydration,
  inject,
  lazy,
  Method,
  Prop,
  provideRouter,
  Renderer,
  resource,
  settled,
  State,
  ViewChild,
} from "@mortise/core";
import { renderMarkup, renderToString } from "@mortise/core/server";

const ROOTS = { "an open root": true, "a closed root": { mode: "closed" }, "no root": false };

/** Firefox upgrades elements at once only if they are connected after they have been parsed. */
function arrive(markup) {
  const page = document.createElement("div");
  page.setHTMLUnsafe(markup);
  return document.body.appendChild(page);
}

/** Defines a panel with a resource, and gives its tag and the loads that were not aborted. */
function panel(shadow) {
  const loads = [];
  class Panel {
    @Prop()
    items = [];
    @Prop()
    isOpen = false;
    @State()
    shows = 0;
    @ViewChild("p")
    paragraph;
    note = resource(({ signal }) => (signal.aborted || loads.push(1), "noted"));

    @Prop()
    get shown() {
      return this.paragraph;
    }
    @Method()
    show() {
      this.shows++;
      return this.items.length;
    }
    @Method()
    open() {
      this.isOpen = true;
    }
    render() {
      return html`<p>${this.items.join()} ${this.isOpen} ${this.shows} ${this.note.value}</p>`;
    }
  }
  return { tag: component(Panel, { shadow }), loads };
}

/** Renders `view` on the server, and starts an app that will hydrate it. */
async function served(view, loads) {
  const markup = await renderToString(view);
  loads.length = 0;
  bootstrap({ plugins: [hydration] });
  return markup;
}

for (const [root, shadow] of Object.entries(ROOTS)) {
  browserTest(`with ${root}, a method runs on the hydrated element`, async () => {
    const { tag, loads } = panel(shadow);
    const element = arrive(await served(dynamic(tag, { items: [1, 2] }), loads)).querySelector(tag);
    const { shown } = element;
    assert.deepEqual([element.items, element.show()], [[1, 2], 2]);
    await settled();
    assert.equal(shown.textContent, "1,2 false 1 noted");
    assert.isEmpty(loads);
  });

  browserTest(`with ${root}, a deferred element has the page's props, and hydrates`, async () => {
    for (const calls of [0, 1]) {
      const { tag, loads } = panel(shadow);
      const markup = await renderToString(dynamic(tag, { items: [1, 2] }));
      const app = bootstrap({ plugins: [hydration] });
      const element = arrive(markup.replace(`<${tag}`, "$& defer-hydration")).querySelector(tag);
      const { shown } = element;
      assert.deepEqual(element.items, [1, 2]);
      if (calls) assert.equal(element.show(), 2);
      await settled();
      element.removeAttribute("defer-hydration");
      await settled();
      assert.strictEqual(element.shown, shown);
      assert.equal(shown.textContent, `1,2 false ${calls} noted`);
      assert.lengthOf(loads, 1, "the server's alone");
      assert.isFalse(element.hasAttribute("data-mortise"));
      app.dispose();
    }
  });

  browserTest(`with ${root}, a child answers with the props of its parent's template`, async () => {
    const { tag, loads } = panel(shadow);
    const parent = component(
      class {
        render = () => dynamic(tag, { items: [1, 2], isOpen: false });
      },
      { shadow: !!shadow },
    );
    const element = find(arrive(await served(dynamic(parent), loads)).querySelector(parent), tag);
    assert.deepEqual(element.items, [1, 2]);
    const { shown } = element;
    element.open();
    await settled();
    assert.equal(shown.textContent, "1,2 true 0 noted");
    assert.isEmpty(loads);
  });

  browserTest(`with ${root}, a child's changes outlast the wait for its parent`, async () => {
    for (const change of [(element) => element.open(), (element) => element.isOpen = true]) {
      const { tag } = panel(shadow);
      const parent = component(
        class {
          beforeMount = nextTask;
          render = () => dynamic(tag, { items: [1, 2], isOpen: false });
        },
        { shadow: !!shadow },
      );
      const markup = await renderToString(dynamic(parent));
      const app = bootstrap({ plugins: [hydration] });
      const element = find(arrive(markup).querySelector(parent), tag);
      const { shown } = element;
      change(element);
      await settled();
      assert.equal(shown.textContent, "1,2 true 0 noted");
      app.dispose();
    }
  });
}

browserTest("a method that changes the template makes no child load again", async () => {
  const { tag, loads } = panel(true);
  class Parent {
    @State()
    isOpen = false;
    @Method()
    open() {
      this.isOpen = true;
    }
    render() {
      return html`${dynamic(tag)}${this.isOpen ? html`<b>open</b>` : html`<i>shut</i>`}`;
    }
  }
  const parent = component(Parent);
  const element = arrive(await served(dynamic(parent), loads)).querySelector(parent);
  const child = find(element, tag);
  element.open();
  await settled();
  assert.deepEqual([text(element), child.isConnected, loads], ["open", true, []]);
});

browserTest("an element inside a lazy one answers before that has loaded", async () => {
  const { tag, loads } = panel(true);
  const outer = freshTag();
  const markup = await renderToString(dynamic(tag, { items: [1, 2] }));
  const { promise, resolve } = Promise.withResolvers();
  bootstrap({ plugins: [hydration] });
  lazy({ [outer]: () => promise.then(() => Component({ selector: outer }, class {})) });
  const element = arrive(`<${outer}>${markup}</${outer}>`).querySelector(tag);
  const { shown } = element;
  await nextTask();
  resolve();
  assert.equal(element.show(), 2);
  await settled();
  assert.equal(shown.textContent, "1,2 false 1 noted");
  assert.lengthOf(loads, 1, "the server's alone");
});

browserTest("in another server's page, a deferred element keeps what a method set", async () => {
  const { tag, loads } = panel(true);
  const markup = await renderMarkup(`<${tag} items="[1]" defer-hydration></${tag}>`);
  bootstrap({ plugins: [hydration] });
  const element = arrive(markup).querySelector(tag);
  const { shown } = element;
  element.open();
  await settled();
  element.removeAttribute("defer-hydration");
  await settled();
  assert.equal(shown.textContent, "1 true 0 noted");
  assert.lengthOf(loads, 1, "the server's alone");
});

browserTest("a prop's getter that reads the DOM makes no resource load again", async () => {
  const loads = [];
  class Field {
    #renderer = inject(Renderer);
    note = resource(({ signal }) => (signal.aborted || loads.push(1), "noted"));
    @Prop()
    get typed() {
      return this.#renderer.shadowRoot.querySelector("input").value;
    }
    set typed(value) {
      this.#renderer.shadowRoot.querySelector("input").value = value;
    }
    render = () => html`<input value="a">${this.note.value}`;
  }
  const tag = component(Field);
  const element = arrive(await served(dynamic(tag), loads)).querySelector(tag);
  await settled();
  assert.deepEqual([text(element), element.typed, loads], ["noted", "a", []]);
});

browserTest("what @BeforeRender writes is the same on both sides", async () => {
  class Meter {
    @Prop()
    max = 100;
    @Prop({ reflect: true })
    value = 0;
    @BeforeRender("max", "value")
    clamp() {
      this.value = Math.min(this.max, this.value);
    }
    render = () => html`<p>${this.value}/${this.max}</p>`;
  }
  const tag = component(Meter);
  const element = arrive(await served(dynamic(tag, { value: 30, max: 20 }), [])).querySelector(tag);
  const shown = find(element, "p");
  assert.equal(shown.textContent, "20/20");
  await settled();
  assert.deepEqual([shown.textContent, shown.isConnected, element.value], ["20/20", true, 20]);
});

browserTest("an element that was read before bootstrap has the page's props after it", async () => {
  class Label {
    @Prop()
    items = [];
    render = () => html`<p>${this.items.join()}</p>`;
  }
  const tag = component(Label);
  const markup = await renderToString(dynamic(tag, { items: [1, 2] }));
  const element = arrive(markup.replace(`<${tag}`, "$& defer-hydration")).querySelector(tag);
  const shown = find(element, "p");
  assert.isEmpty(element.items);
  bootstrap({ plugins: [hydration] });
  assert.deepEqual(element.items, [1, 2]);
  element.removeAttribute("defer-hydration");
  await settled();
  assert.deepEqual([shown.textContent, shown.isConnected], ["1,2", true]);
});

browserTest("a method on a page that waits for its first route is no mismatch", async () => {
  const { tag, loads } = panel(true);
  const providers = [provideRouter([{ path: "*", component: "no-page" }])];
  const markup = await renderToString(dynamic(tag, { items: [1] }), { providers });
  bootstrap({ providers, plugins: [hydration] });
  const element = arrive(markup).querySelector(tag);
  const { shown } = element;
  element.open();
  await settled();
  assert.equal(shown.textContent, "1 true 0 noted");
  assert.lengthOf(loads, 1, "the server's alone");
});
