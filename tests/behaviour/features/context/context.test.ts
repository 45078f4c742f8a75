import { assert, browserTest, takeErrors, test } from "../../../support/test.ts";
import { component, find, freshTag, mount, show, text } from "../../../support/page.ts";
import {
  Component,
  Consume,
  createContext,
  each,
  fromContext,
  getContext,
  html,
  inject,
  nothing,
  Prop,
  Provide,
  render,
  Renderer,
  resource,
  setContext,
  settled,
  signal,
  withContext,
} from "@mortise/core";
import * as lit from "@lit/context";
import { ReactiveElement } from "@lit/reactive-element";

const THEME = createContext("theme");

class OurProvider {
  @Prop() @Provide(THEME)
  theme = "";
}

class OurConsumer {
  @Consume(THEME)
  theme = "none";
  render = () => this.theme;
}

function litProvider() {
  return class extends ReactiveElement {
    provider = new lit.ContextProvider(this, { context: lit.createContext("theme") });
    connectedCallback() {
      this.provider.setValue(this.getAttribute("theme"));
      super.connectedCallback();
    }
    set theme(value) {
      this.provider.setValue(value);
    }
  };
}

function litConsumer(subscribe = true) {
  return class extends ReactiveElement {
    consumer = new lit.ContextConsumer(this, {
      context: THEME,
      subscribe,
      callback: (value) => this.renderRoot.textContent = value,
    });
  };
}

const PROVIDERS = {
  "@Provide": (selector) => component(class extends OurProvider {}, { selector }),
  "setContext": (selector) =>
    component(
      class {
        @Prop()
        theme = "";
        constructor() {
          setContext(THEME, () => this.theme);
        }
      },
      { selector },
    ),
  "Lit's provider": (selector) => customElements.define(selector, litProvider()),
};

const CONSUMERS = {
  "@Consume": (selector) => component(class extends OurConsumer {}, { selector }),
  "getContext": (selector) =>
    component(
      class {
        theme = getContext(THEME);
        render = () => this.theme.value;
      },
      { selector },
    ),
  "fromContext": (selector) =>
    component(
      class {
        render = () => html`<p>${fromContext(THEME, (theme) => html`<b>${theme}</b>`)}</p>`;
      },
      { selector },
    ),
  "Lit's consumer": (selector) => customElements.define(selector, litConsumer()),
};

for (const [providerName, defineProvider] of Object.entries(PROVIDERS)) {
  for (const [consumerName, defineConsumer] of Object.entries(CONSUMERS)) {
    const pair = `${consumerName} under ${providerName}`;

    test(`${pair} gets the value, its changes, and another provider's after a move`, async () => {
      const [p, c] = [freshTag(), freshTag()];
      defineProvider(p);
      defineConsumer(c);
      const page = await show(
        `<${p} theme="a"><div><${c}></${c}></div></${p}><${p} theme="x"></${p}>`,
      );
      const [first, second] = page.children;
      const consumer = page.querySelector(c);
      assert.equal(text(consumer), "a");
      first.theme = "b";
      await settled();
      assert.equal(text(consumer), "b");
      second.append(consumer.parentNode);
      first.theme = "c";
      await settled();
      assert.equal(text(consumer), "x");
      second.theme = "y";
      await settled();
      assert.equal(text(consumer), "y");
    });

    test(`${pair} finds a provider that is defined later, and then a nearer one`, async () => {
      const [outer, inner, c] = [freshTag(), freshTag(), freshTag()];
      defineConsumer(c);
      const page = await show(
        `<${outer} theme="a"><${inner} theme="b"><${c}></${c}></${inner}></${outer}>`,
      );
      defineProvider(outer);
      await settled();
      assert.equal(text(page.querySelector(c)), "a");
      defineProvider(inner);
      await settled();
      page.firstChild.theme = "c";
      await settled();
      assert.equal(text(page.querySelector(c)), "b");
    });
  }

  test(`a Lit consumer that asks only once is answered by ${providerName}`, async () => {
    const [p, c] = [freshTag(), freshTag()];
    defineProvider(p);
    customElements.define(c, litConsumer(false));
    assert.equal(text((await show(`<${p} theme="a"><${c}></${c}></${p}>`)).querySelector(c)), "a");
  });
}

for (const [consumerName, defineConsumer] of Object.entries(CONSUMERS)) {
  test(`${consumerName} follows withContext, given a value or a signal`, async () => {
    const c = freshTag();
    defineConsumer(c);
    const consumer = document.createElement(c);
    const view = (value) => html`<div ${withContext(THEME, value)}>${consumer}</div>`;
    const page = await show(view("a"));
    assert.equal(text(consumer), "a");
    const theme = signal("b");
    render(view(theme), page);
    await settled();
    assert.equal(text(consumer), "b");
    theme.value = "c";
    await settled();
    assert.equal(text(consumer), "c");
  });
}

test("a change under 1,000 components with one consumer renders one", async () => {
  const renders = [];
  Component(
    { selector: "plain-leaf" },
    class {
      render = () => void renders.push("leaf");
    },
  );
  Component(
    { selector: "one-consumer" },
    class {
      @Consume(THEME)
      theme = "";
      render = () => void renders.push(this.theme);
    },
  );
  const provider = await mount(component(
    class {
      @Provide(THEME)
      theme = "a";
      render() {
        renders.push("provider");
        const leaves = Array.from({ length: 999 }, () => html`<plain-leaf></plain-leaf>`);
        return html`${leaves}<one-consumer></one-consumer>`;
      }
    },
  ));
  assert.lengthOf(renders.splice(0), 1001, "the consumer has its value for its first render");
  provider.getInstance().theme = "b";
  await settled();
  assert.deepEqual(renders, ["b"]);
});

test("a consumer that leaves its provider goes back to its default, and lets go", async () => {
  let watchers = 0;
  const theme = signal("a", { watched: () => watchers++, unwatched: () => watchers-- });
  const page = await show(html`<div ${withContext(THEME, theme)}></div>`);
  const consumer = await mount(component(class extends OurConsumer {}), {}, find(page, "div"));
  assert.deepEqual([text(consumer), watchers], ["a", 1]);
  page.append(consumer);
  await settled();
  assert.deepEqual([text(consumer), watchers], ["none", 0]);
  find(page, "div").append(consumer);
  consumer.remove();
  await settled();
  assert.equal(watchers, 0);
});

test("a provider and its consumer that leave together work when they return", async () => {
  const provider = await mount(component(class extends OurProvider {}), { theme: "a" });
  const consumer = await mount(component(class extends OurConsumer {}), {}, provider);
  provider.remove();
  await settled();
  provider.theme = "b";
  document.body.append(provider);
  await settled();
  assert.equal(text(consumer), "b");
});

test("getContext has its value in the constructor, and a string is a key", async () => {
  const provider = await mount(component(class extends OurProvider {}), { theme: "a" });
  const tag = component(
    class {
      early = getContext("theme").value;
    },
  );
  assert.equal((await mount(tag, {}, provider)).getInstance().early, "a");
});

test("the function forms throw after construction", async () => {
  await mount(component(
    class {
      beforeMount = () => setContext(THEME, () => "late");
      mount = () => getContext(THEME);
    },
  ));
  assert.deepEqual(takeErrors().map((error) => error.message), [
    "setContext() works only while Mortise constructs a component",
    "getContext() works only while Mortise constructs a component",
  ]);
});

test("a resource's first run has the consumed value", async () => {
  const asked = [];
  const provider = await mount(component(class extends OurProvider {}), { theme: "a" });
  const tag = component(
    class extends OurConsumer {
      data = resource(() => asked.push(this.theme));
    },
  );
  await mount(tag, {}, provider);
  assert.deepEqual(asked, ["a"]);
});

test("update() reaches a list inside fromContext", async () => {
  const items = [{ name: "old" }];
  const row = (item) => item.name;
  const element = await mount(component(
    class {
      renderer = inject(Renderer);
      render = () => fromContext(THEME, () => each(items, (item) => item, row));
    },
  ));
  items[0].name = "new";
  element.getInstance().renderer.update();
  assert.equal(text(element), "new");
});

test("consumers that stay when a withContext ends get the next provider's value", async () => {
  Component({ selector: "staying-consumer" }, class extends OurConsumer {});
  const heard = [];
  const view = (outer, inner) =>
    html`
      <div ${outer ? withContext(outer, "outer") : nothing}>
        <p ${inner ? withContext(inner, "inner") : nothing}>
          <staying-consumer></staying-consumer><b>${fromContext(THEME, String)}</b>
        </p>
      </div>
    `;
  const container = await show(view(THEME, THEME));
  find(container, "b").dispatchEvent(
    new lit.ContextEvent(THEME, find(container, "b"), (theme) => heard.push(theme), true),
  );
  async function shown(...keys) {
    render(view(...keys), container);
    await settled();
    return ["staying-consumer", "b"].map((selector) => text(find(container, selector)));
  }
  assert.deepEqual(await shown(THEME), ["outer", "outer"]);
  assert.deepEqual(heard, ["inner", "outer"]);
  assert.deepEqual(await shown(THEME, THEME), ["inner", "inner"]);
  assert.deepEqual(await shown(undefined, "other"), ["none", "undefined"]);
  assert.deepEqual(await shown(THEME, "other"), ["outer", "outer"]);
});

browserTest("a slotted consumer lets go of a provider that its slot has left", async () => {
  const isWrapped = signal(true);
  const wrapper = component(
    class {
      render = () =>
        isWrapped.value
          ? html`<p ${withContext(THEME, "wrapped")}><slot></slot></p>`
          : html`<slot></slot>`;
    },
  );
  const consumer = await mount(component(class extends OurConsumer {}), {}, await mount(wrapper));
  for (const theme of ["wrapped", "none", "wrapped"]) {
    isWrapped.value = theme === "wrapped";
    await settled();
    assert.equal(text(consumer), theme);
  }
});

browserTest("a slotted consumer finds a late provider inside a closed shadow root", async () => {
  const selector = freshTag();
  const consumer = await mount(component(class extends OurConsumer {}), {}, await mount(selector));
  Component(
    { selector, shadow: { mode: "closed" } },
    class {
      render = () => html`<p ${withContext(THEME, "closed")}><slot></slot></p>`;
    },
  );
  await settled();
  assert.equal(text(consumer), "closed");
});
