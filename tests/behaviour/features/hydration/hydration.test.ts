// The server renderer needs no DOM and does not mind one, so these tests run it inside the page.
// Only a real browser parses declarative shadow DOM.
import { assert, browserTest, takeErrors } from "../../../support/test.ts";
import { component, find, freshTag, nextTask, text } from "../../../support/page.ts";
import { warningsOf } from "../../../support/warnings.ts";
import {
  bootstrap,
  cache,
  classMap,
  Component,
  Consume,
  each,
  fromContext,
  guard,
  HostBinding,
  html,
  hydration,
  ifDefined,
  inject,
  Injectable,
  keyed,
  live,
  model,
  nothing,
  Prop,
  provideRouter,
  Renderer,
  resource,
  settled,
  signal,
  spread,
  svg,
  unsafeHTML,
  withContext,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { jsx } from "@mortise/core/jsx-runtime";
import { view } from "@mortise/core/view";
import { TestBed } from "@mortise/core/testing";
import * as fc from "fast-check";

function template(strings, ...values) {
  return html(Object.assign(strings, { raw: strings }), ...values);
}

/** Puts the server's HTML in the page. The components there start a microtask later. */
function arrive(markup) {
  const page = document.body.appendChild(document.createElement("div"));
  page.setHTMLUnsafe(markup);
  return page;
}

/** Renders a component on the server, lets `between` act, and hydrates it. */
async function roundTrip(tag, between = () => {}, plugins = [hydration]) {
  const markup = await renderToString(template([`<${tag}></${tag}>`]));
  bootstrap({ plugins });
  const page = arrive(markup);
  const element = page.querySelector(tag);
  const before = elementsIn(element);
  between(element);
  await settled();
  return { element, before, markup };
}

function elementsIn(node) {
  return [...node.shadowRoot?.children ?? [], ...node.children]
    .filter((child) => !child.matches("style,template"))
    .flatMap((child) => [child, ...elementsIn(child)]);
}

/** A node's tree as plain data, without what only a server or only lit-html leaves there. */
function shape(node) {
  const children = [];
  for (const child of node.childNodes) {
    if (child.nodeType === 3 && typeof children.at(-1) === "string") {
      children.push(children.pop() + child.data);
    } else if (child.nodeType === 3 && child.data) children.push(child.data);
    else if (child.nodeType === 1 && !child.matches("style:not(.own),template")) {
      children.push(shape(child));
    }
  }
  const attributes = [...node.attributes ?? []]
    .filter(({ name }) => !/^(defer-hydration|data-(mortise|light|slot-of|named))$/.test(name))
    .map(({ name, value }) => `${name}=${value}`);
  return [node.localName, attributes.sort(), node.shadowRoot && shape(node.shadowRoot), children];
}

function viewing(view, options) {
  return component(
    class {
      render = view;
    },
    options,
  );
}

class Frame {
  @Prop()
  label = "";
  @Prop()
  body = null;
  // deno-fmt-ignore
  render = () => html`<header><slot name="top">no ${this.label}</slot></header><slot>empty</slot>${this.body}`;
}
Component({ selector: "shadow-frame", styles: "b { color: red }" }, class extends Frame {});
Component(
  { selector: "light-frame", shadow: false, styles: "b { color: red }" },
  class extends Frame {},
);

const word = fc.array(
  fc.constantFrom(
    "a",
    " ",
    "\n",
    "\r",
    "<",
    ">",
    "&",
    "&amp;",
    '"',
    "'",
    "</textarea>",
    "</title>",
    "<!--",
    "-->",
    "é😀",
  ),
  { maxLength: 3 },
).map((parts) => parts.join(""));

// deno-fmt-ignore
const BUILDERS = [
  (a) => a,
  (a) => a.length,
  (a) => [null, undefined, nothing, false][a.length % 4],
  (a, b) => [a, b],
  (a, _, x, y) => html`<div title=${a}>${x}-${y}</div>`,
  (a, b, x) => html`<b class="k ${a} ${b}" ?hidden=${a > b} lang=${ifDefined(a || undefined)}>${x}</b>${b}`,
  (a, b) => html`<textarea>${a}|${b}</textarea><i id=${b}></i>`,
  (a, b) => html`<pre>${a}</pre><title>${b}</title><hr title=${a}>`,
  (a, b) => html`<svg viewBox="0 0 1 1"><title>${a}</title>${svg`<text aria-label=${b}>${a}</text>`}<g id=${b}/></svg>`,
  (a, b) => html`<table><tbody>${[a, b].map((cell) => html`<tr><td>${cell}</td></tr>`)}</tbody></table>`,
  (a, b, x) => each([...new Set([a, b])], (item) => item, (item) => html`<u>${item}${item === a ? x : ""}</u>`),
  (a, _, x) => html`<s title=${signal(a)} ${spread({ "data-x": a })}>${signal(x)}</s>`,
  (a, _, x, y) => html`${keyed(a, x)}${guard([y], () => y)}`,
  (a, _, x, y) => html`<shadow-frame label=${a} .body=${[y]}>${x}</shadow-frame>`,
  (a, _, x, y) => html`<light-frame label=${a} .body=${[y]}>${x}</light-frame>`,
  (a, b, x, y) => html`<light-frame>${x}<b slot=${a < b ? "top" : "none"} title=${b}>${y}</b>${a}</light-frame>`,
];

const { tree } = fc.letrec((tie) => ({
  tree: fc.tuple(fc.nat(BUILDERS.length - 1), word, word, tie("branch"), tie("branch")),
  branch: fc.oneof({ maxDepth: 3 }, word, tie("tree"), tie("tree")),
}));

function build(node) {
  if (typeof node === "string") return node;
  const [kind, a, b, x, y] = node;
  return BUILDERS[kind](a, b, build(x), build(y));
}

/** The same templates with other words, so that an update writes to the adopted nodes. */
function reword(node) {
  return typeof node === "string"
    ? `${node}!`
    : [node[0], node[2], node[1], reword(node[3]), reword(node[4])];
}

for (const shadow of [true, false]) {
  browserTest(
    `with shadow: ${shadow}, the server's HTML equals a client render, hydrated and updated too`,
    async () => {
      const state = signal("");
      const tag = viewing(() => build(state.value), { shadow });
      bootstrap({ plugins: [hydration] });
      async function clientShape() {
        const element = document.body.appendChild(document.createElement(tag));
        await settled();
        const result = shape(element);
        element.remove();
        return result;
      }
      await fc.assert(
        fc.asyncProperty(tree, tree, async (first, second) => {
          state.value = first;
          const expected = await clientShape();
          const page = arrive(await renderToString(template([`<${tag}></${tag}>`])));
          try {
            const element = page.firstElementChild;
            const before = elementsIn(element);
            assert.deepEqual(shape(element), expected);
            await settled();
            assert.deepEqual(takeErrors().map(String), []);
            assert.deepEqual(shape(element), expected);
            assert.sameOrderedMembers(elementsIn(element), before);
            for (const next of [reword(first), second]) {
              state.value = next;
              const updated = await clientShape();
              assert.deepEqual(shape(element), updated);
              assert.deepEqual(takeErrors().map(String), []);
            }
          } finally {
            page.remove();
          }
        }),
        { seed: 7, numRuns: 150 },
      );
    },
  );
}

browserTest(
  "the server's nodes become interactive, and the server's styles give way to sheets",
  async () => {
    const refs = [];
    const tag = component(
      class {
        count = signal(0);
        @HostBinding("class.ready")
        isReady = true;
        render() {
          const add = () => this.count.value++;
          return html`
            <button @click=${add} onclick=${add} ref=${(node) => refs.push(node)}
              class=${classMap({ used: this.count.value })} title=${live("t")}>${this
                .count}</button>
            ${cache(html`<i></i>`)}${unsafeHTML("<em>mine</em>")}
          `;
        }
      },
      { styles: "button { order: 3 }" },
    );
    const { element, before } = await roundTrip(tag, (element) => {
      assert.equal(getComputedStyle(find(element, "button")).order, "3");
      assert.equal(element.className, "ready");
    });
    before[0].click();
    await settled();
    assert.sameOrderedMembers(elementsIn(element), before);
    assert.sameOrderedMembers(refs, [before[0]]);
    assert.deepEqual([
      before[0].textContent,
      before[0].className.trim(),
      getComputedStyle(before[0]).order,
    ], ["2", "used", "3"]);
    assert.isNull(find(element, "style"));
    assert.deepEqual(element.getAttributeNames(), ["class"]);
  },
);

const MISMATCHES = {
  "a wrong text": [(side) => html`<p>${side}</p>`, /the text "server" should be "client"/],
  "a wrong attribute": [
    (side) => html`<p title=${side}>client</p>`,
    /attribute title of <p> is "server"/,
  ],
  "a wrong template": [
    (side) => side === "server" ? html`<b>old</b>` : html`<p>client</p>`,
    /differs/,
  ],
  "a longer list": [(side) => [...side === "server" ? "cl" : "client"], /differs/],
  "a shorter list": [
    (side) => each([...side === "server" ? "clients" : "client"], (_, at) => at, (c) => c),
    /differs/,
  ],
  "text for a template": [(side) => side === "server" ? html`<b>old</b>` : "client", /differs/],
  "a list for text": [(side) => html`${side === "server" ? "old" : []}client`, /differs/],
  "markup that the parser repairs": [
    () => html`<p>${html`<div>client</div>`}</p>`,
    /nesting of its tags/,
  ],
};

for (const [what, [view, message]] of Object.entries(MISMATCHES)) {
  for (const shadow of [true, false]) {
    browserTest(
      `with shadow: ${shadow}, ${what} ends with the right page and one report`,
      async () => {
        let side = "server";
        let watchers = 0;
        const suffix = signal("!", { watched: () => watchers++, unwatched: () => watchers-- });
        const inner = viewing(
          () =>
            html`<span ref=${(node) => assert.isTrue(node.isConnected)}>${suffix}</span>${
              view(side)
            }<slot></slot>`,
          { shadow },
        );
        const strings = [`<h1>kept</h1><${inner}><i>`, `</i></${inner}>`];
        const { element, before } = await roundTrip(
          viewing(() => template(strings, "")),
          () => side = "client",
        );
        const [error, ...others] = takeErrors();
        assert.match(error.message, new RegExp(`^<${inner}>: its first render differs`));
        assert.match(error.message, message);
        assert.isEmpty(others);
        assert.equal(text(find(element, inner)), "!client");
        assert.includeMembers(before, [
          find(element, "h1"),
          find(element, inner),
          find(element, "i"),
        ]);
        element.remove();
        await settled();
        assert.equal(watchers, 0);
      },
    );
  }
}

browserTest("what a user entered before hydration is kept, and reaches the state", async () => {
  const state = {
    name: signal("a"),
    note: signal("b"),
    isOn: signal(false),
    size: signal("s"),
    other: signal("same"),
  };
  const tag = viewing(() =>
    html`
      <input ${model(state.name)}>
      <textarea .value=${state.note} @input=${(event) =>
        state.note.value = event.target.value}></textarea>
      <input type="checkbox" ${model(state.isOn)}>
      <select ${model(state.size)}><option>m</option><option>s</option></select>
      <input ${model(state.other)} @input=${assert.fail}>
    `
  );
  const { before: [name, note, box, select] } = await roundTrip(tag, (element) => {
    const [name, note, box, select] = elementsIn(element);
    assert.deepEqual([name.value, note.value, box.checked, select.value], ["a", "b", false, "s"]);
    name.focus();
    name.value = "typed";
    name.setSelectionRange(2, 2);
    note.value = "noted";
    box.checked = true;
    select.value = "m";
  });
  assert.deepEqual([name.value, name.selectionStart, note.value, box.checked, select.value], [
    "typed",
    2,
    "noted",
    true,
    "m",
  ]);
  assert.deepEqual(Object.values(state).map((cell) => cell.value), [
    "typed",
    "noted",
    true,
    "m",
    "same",
  ]);
});

browserTest("what a user typed survives a mismatch too", async () => {
  let isServer = true;
  const tag = viewing(() => html`<input name="q">${isServer ? html`<b></b>` : ""}`);
  const { element } = await roundTrip(tag, (element) => {
    isServer = false;
    find(element, "input").value = "typed";
  });
  assert.lengthOf(takeErrors(), 1);
  assert.equal(find(element, "input").value, "typed");
});

browserTest(
  "resources of components and of services are not loaded again, but still follow their inputs",
  async () => {
    const loads = [];
    const query = signal("tea");
    const load = (name) => ({ signal }) => {
      const asked = `${name} ${query.value}`;
      if (!signal.aborted) loads.push(asked);
      return nextTask().then(() => ({ asked, when: new Date(0) }));
    };
    const AppService = Injectable(
      {},
      class {
        data = resource(load("app"));
      },
    );
    class Provided {
      data = resource(load("provided"));
    }
    const inner = component(
      class {
        sources = [inject(AppService).data, inject(Provided).data, resource(load("own"))];
        render = () =>
          this.sources.map(({ value }) => html`<p>${value.asked} ${value.when.getTime()};</p>`);
      },
    );
    const strings = [`<${inner}></${inner}>`];
    const { element } = await roundTrip(
      viewing(() => template(strings), { providers: [Provided] }),
      () => loads.length = 0,
    );
    assert.isEmpty(loads);
    assert.equal(text(find(element, inner)), "app tea 0;provided tea 0;own tea 0;");
    query.value = "milk";
    await settled();
    assert.sameMembers(loads, ["app milk", "provided milk", "own milk"]);
  },
);

browserTest("a resource that failed on the server is tried again, with no report", async () => {
  let isServer = true;
  const tag = component(
    class {
      data = resource(() => isServer ? Promise.reject(new Error("secret")) : "fine");
      render = () => this.data.error ? html`<b>failed</b>` : this.data.value;
    },
  );
  const { element, markup } = await roundTrip(tag, () => isServer = false);
  await nextTask();
  assert.notInclude(markup, "secret");
  assert.equal(text(element), "fine");
});

browserTest("so is one whose value cannot be sent", async () => {
  class Price {
    text = "4 kr";
  }
  const tag = component(
    class {
      data = resource(() => new Price());
      render = () => this.data.value ? html`<b>${this.data.value.text}</b>` : "loading";
    },
  );
  const warnings = await warningsOf(async () => {
    const { element, markup } = await roundTrip(tag);
    await nextTask();
    assert.include(markup, "4 kr");
    assert.equal(text(element), "4 kr");
  });
  assert.match(warnings.join(), /cannot be sent to the browser/);
});

browserTest("so is a service's resource that failed there", async () => {
  let isServer = true;
  const Service = Injectable(
    {},
    class {
      data = resource(() => isServer ? Promise.reject(new Error("down")) : "fine");
    },
  );
  const tag = component(
    class {
      data = inject(Service).data;
      render = () => this.data.error ? html`<b>failed</b>` : this.data.value;
    },
  );
  const { element } = await roundTrip(tag, () => isServer = false);
  await nextTask();
  assert.equal(text(element), "fine");
});

browserTest("props from the page's own template reach the browser", async () => {
  const tag = component(
    class {
      @Prop()
      user = null;
      render = () => this.user.name;
    },
  );
  const name = "</script><!--<b>";
  const markup = await renderToString(template([`<${tag} .user=`, `></${tag}>`], { name }));
  bootstrap({ plugins: [hydration] });
  const page = arrive(markup);
  await settled();
  assert.deepEqual([page.firstChild.user, text(page.firstChild), page.children.length], [
    { name },
    name,
    1,
  ]);
});

browserTest("context is the same on both sides, and stays live", async () => {
  const theme = signal("dark");
  Component(
    { selector: "themed-leaf" },
    class {
      @Consume("theme")
      theme = "none";
      render = () => this.theme;
    },
  );
  const row = (value) => html`<b>${value}</b><themed-leaf></themed-leaf>`;
  const tag = viewing(() =>
    html`<div ${withContext("theme", theme)}>${fromContext("theme", row)}</div>`
  );
  const { element, before } = await roundTrip(
    tag,
    (element) => assert.equal(text(find(element, "themed-leaf")), "dark"),
  );
  theme.value = "light";
  await settled();
  assert.sameOrderedMembers(elementsIn(element), before);
  assert.deepEqual([text(element), text(find(element, "themed-leaf"))], ["light", "light"]);
});

browserTest("a closed shadow root is hydrated", async () => {
  const tag = component(
    class {
      renderer = inject(Renderer);
      render = () => html`<p>${"text"}</p>`;
    },
    { shadow: { mode: "closed" } },
  );
  const markup = await renderToString(template([`<${tag}></${tag}>`]));
  bootstrap({ plugins: [hydration] });
  const page = arrive(markup.replace("<p>", '<p id="from-server">'));
  await settled();
  assert.equal(
    page.firstChild.getInstance().renderer.shadowRoot.querySelector("p").id,
    "from-server",
  );
});

browserTest(
  "a child waits under defer-hydration until its parent has given it its props",
  async () => {
    const gate = Promise.withResolvers();
    let wait = null;
    const tag = component(
      class {
        beforeMount = () => wait;
        render = () => html`<shadow-frame .body=${html`<b>given</b>`}></shadow-frame>`;
      },
    );
    const markup = await renderToString(template([`<${tag}></${tag}>`]));
    wait = gate.promise;
    bootstrap({ plugins: [hydration] });
    const child = find(arrive(markup).firstChild, "shadow-frame");
    const bold = find(child, "b");
    await nextTask();
    assert.isTrue(child.hasAttribute("defer-hydration"));
    gate.resolve();
    await settled();
    assert.isFalse(child.hasAttribute("defer-hydration"));
    assert.strictEqual(find(child, "b"), bold);
  },
);

browserTest(
  "without the plugin, components replace the server's markup and keep their children",
  async () => {
    for (const frame of ["shadow-frame", "light-frame"]) {
      const markup = await renderToString(
        template([`<${frame} label="x">a<b slot="top">T</b></${frame}>`]),
      );
      const element = arrive(markup).firstChild;
      const [header, expected] = [find(element, "header"), shape(element)];
      await settled();
      assert.isFalse(header.isConnected);
      assert.deepEqual(shape(element), expected);
    }
  },
);

browserTest(
  "an element that the server did not write renders as usual under the plugin",
  async () => {
    const selector = freshTag();
    viewing(() => "client", { selector });
    const element = bootstrap({ plugins: [hydration] }).mount(selector);
    await settled();
    assert.equal(text(element), "client");
  },
);

browserTest("a view's styles and JSX's styles, props and SVG are written and adopted", async () => {
  Component(
    { selector: "count-label" },
    class {
      @Prop()
      items = [];
      @Prop()
      maxCount = 0;
      @Prop()
      label = "";
      render = () => `${this.label}${this.maxCount + 1}`;
    },
  );
  const children = [
    jsx("count-label", { items: [1], maxCount: 2, label: signal("n") }),
    jsx("svg", { children: [jsx("image", { width: 1 }), jsx("title", { children: "<t>" })] }),
  ];
  const tags = [
    viewing(() => jsx("p", { style: { order: 3 }, children })),
    component(class {}, {
      template: view(
        '<p [style.order]="3" [class.on]="true"><count-label [maxCount]="2" label="n"></count-label></p>',
      ),
    }),
  ];
  for (const tag of tags) {
    const shown = (element) => [find(element, "p").style.order, text(find(element, "count-label"))];
    const { element, before } = await roundTrip(
      tag,
      (element) => assert.deepEqual(shown(element), ["3", "n3"]),
    );
    assert.deepEqual(shown(element), ["3", "n3"]);
    assert.sameOrderedMembers(elementsIn(element), before);
    TestBed.reset();
  }
});

browserTest("a value that was loaded for other props is not handed over", async () => {
  let id = 1;
  Component(
    { selector: "user-data" },
    class {
      @Prop()
      userId = 0;
      data = resource(() => `data of ${this.userId}`);
      render = () => this.data.value;
    },
  );
  const { element } = await roundTrip(
    viewing(() => html`<user-data .userId=${id}></user-data>`),
    () => id = 2,
  );
  await nextTask();
  assert.equal(text(find(element, "user-data")), "data of 2");
  assert.lengthOf(takeErrors(), 1);
});

browserTest(
  "a light component in a shadow root keeps its styles, and an iterator its rows",
  async () => {
    const row = (name) => html`<b>${name}</b>`;
    const tag = viewing(() =>
      html`<light-frame>${each(new Set("ab").values(), String, row)}</light-frame>`
    );
    const { element } = await roundTrip(tag);
    const colours = [...element.shadowRoot.querySelectorAll("b")].map((bold) =>
      getComputedStyle(bold).color
    );
    assert.deepEqual(colours, ["rgb(255, 0, 0)", "rgb(255, 0, 0)"]);
  },
);

browserTest(
  "a sent property beats its reflection, and a details element stays as the user left it",
  async () => {
    const isOpen = signal(false);
    const tag = component(
      class {
        @Prop({ reflect: true })
        count;
        render = () =>
          html`<details ?open=${isOpen} @toggle=${(event) => isOpen.value = event.target.open}>${
            this.count + 1
          }</details>`;
      },
    );
    const markup = await renderToString(template([`<${tag} .count=`, `></${tag}>`], 5));
    bootstrap({ plugins: [hydration] });
    const element = arrive(markup).firstChild;
    find(element, "details").open = true;
    await settled();
    assert.deepEqual([text(element), find(element, "details").open, isOpen.value], [
      "6",
      true,
      true,
    ]);
  },
);

browserTest("a style given as text, or a directive in a signal, is no mismatch", async () => {
  const [style, title] = [signal({ order: 1 }), signal(live("a"))];
  const tag = viewing(() => [jsx("p", { style: "order:2" }), jsx("b", { style, title })]);
  const { element } = await roundTrip(tag);
  const [p, b] = [find(element, "p"), find(element, "b")];
  assert.deepEqual([p.style.order, b.style.order, b.title], ["2", "1", "a"]);
});

browserTest("on a server, a value in a style object cannot add a declaration", async () => {
  const image = `url("data:image/svg+xml;utf8,<svg xmlns='x'/>")`;
  const style = { color: "red;order:1", top: "0{}order:2", backgroundImage: image };
  const written = arrive(await renderToString(jsx("p", { style }))).firstElementChild.style;
  assert.deepEqual([written.order, written.backgroundImage], ["", image]);
});

browserTest("on a server, a view's style value cannot swallow the next declaration", async () => {
  const tag = component(
    class {
      color = 'url("';
    },
    { template: view(`<p [style.color]="color" [style.order]="2"></p>`) },
  );
  await roundTrip(tag, (element) => assert.equal(find(element, "p").style.order, "2"));
});

browserTest("what a view's stream gives at once is no mismatch", async () => {
  const tag = component(
    class {
      items = signal("a");
      stream = { subscribe: (next) => this.items.subscribe(next) };
    },
    { template: view(`<p><i *forAwait="let x of stream">{{ x }}</i></p>`) },
  );
  const { element, before } = await roundTrip(tag);
  assert.deepEqual([text(element), before[0].isConnected], ["a", true]);
});

browserTest(
  "a form with a password goes nowhere before it has hydrated, in a dialog or not",
  async () => {
    let heard = 0;
    const send = (event) => (event.preventDefault(), heard++);
    const form =
      html`<form @submit=${send}><input name="password" type="password" value="a"></form>`;
    const tag = component(
      class {
        render = () => html`${form}<dialog open>${form}</dialog>`;
      },
    );
    const address = location.href;
    const sendAll = ({ shadowRoot }) =>
      shadowRoot.querySelectorAll("form").forEach((form) => form.requestSubmit());
    const { element } = await roundTrip(tag, sendAll);
    await nextTask();
    sendAll(element);
    assert.deepEqual([location.href, heard, find(element, "dialog").open], [address, 2, true]);
    assert.isNull(element.shadowRoot.querySelector("[method],[action]"));
  },
);

browserTest(
  "a component whose markup has lost a binding's marker says so, and renders afresh",
  async () => {
    bootstrap({ plugins: [hydration] });
    let clicks = 0;
    const tag = component(
      class {
        render = () => html`<button @click=${() => clicks++}>Add</button>`;
      },
    );
    const markup = await renderToString(template([`<${tag}></${tag}>`]));
    const page = arrive(markup.replace(/<!--mt\.\d+ button-->/, ""));
    await settled();
    assert.match(`${takeErrors()}`, /the element or the marker of a binding is gone/);
    page.querySelector(tag).shadowRoot.querySelector("button").click();
    assert.equal(clicks, 1);
  },
);

browserTest("an outlet keeps a server's page, and shows none of its own children", async () => {
  const loading = signal("Loading");
  const Page = component(
    class {
      render = () => "page";
    },
  );
  const tag = component(
    class {
      render = () => html`<mt-outlet><p>${loading}</p><b slot="a">${loading}</b></mt-outlet>`;
    },
  );
  const providers = [provideRouter([{ path: "*", component: Page }])];
  const markup = await renderToString(template([`<${tag}></${tag}>`]), { providers });
  bootstrap({ providers, plugins: [hydration] });
  const outlet = arrive(markup).querySelector(tag).shadowRoot.querySelector("mt-outlet");
  const page = outlet.querySelector(Page);
  await settled();
  loading.value = "Still loading";
  await settled();
  assert.ok(outlet.children.length === 1 && outlet.firstElementChild === page);
});
