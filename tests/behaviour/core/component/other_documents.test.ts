// Components in an iframe, copies of components, and other code on the same element or entry.
import { assert, browserTest, test } from "../../../support/test.ts";
import { component, find, freshTag, mount, nextTask, show, text } from "../../../support/page.ts";
import {
  bootstrap,
  Component,
  dynamic,
  FormValue,
  getContext,
  html,
  lazy,
  Listen,
  model,
  Prop,
  provideRouter,
  render,
  Router,
  setContext,
  settled,
  signal,
  withContext,
} from "@mortise/core";
import { renderToString } from "@mortise/core/server";

async function newFrame() {
  const frame = Object.assign(document.createElement("iframe"), { srcdoc: "<!doctype html>" });
  const loaded = new Promise((resolve) => frame.onload = resolve);
  document.body.append(frame);
  await loaded;
  return frame.contentDocument;
}

function styleOf(element) {
  return element.ownerDocument.defaultView.getComputedStyle(element);
}

class Counter {
  @Prop()
  count = 0;
  render = () => html`<button @click=${() => this.count++}>${this.count}</button>`;
}

for (const shadow of [true, false]) {
  browserTest(
    `a component keeps its styles from document to document, with shadow: ${shadow}`,
    async () => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync("button { width: 70px }");
      // Written out again from its rules, this one would lose its shorthand.
      const styles = ["button { --gap: 9px; margin: var(--gap); margin-top: 0 }", sheet];
      const inner = component(class extends Counter {}, { shadow, styles });
      const outer = component(
        class {
          render = () => dynamic(inner);
        },
      );
      const [first, second] = [await newFrame(), await newFrame()];
      render(dynamic(outer), first.body);
      const element = first.querySelector(outer);
      const inert = document.implementation.createHTMLDocument();
      let clicks = 0;
      for (const page of [first, document, second, inert, first]) {
        if (element.ownerDocument !== page) page.body.append(element);
        await settled();
        if (page === inert) continue;
        const host = find(element, inner);
        const button = find(host, "button");
        assert.deepEqual([styleOf(button).marginLeft, styleOf(button).width], ["9px", "70px"]);
        assert.deepEqual([styleOf(element).display, styleOf(host).display], ["block", "block"]);
        button.click();
        await settled();
        assert.equal(text(host), `${++clicks}`);
        assert.equal(host.count, clicks);
      }
    },
  );
}

browserTest("the root's styles reach an iframe that shows a component", async () => {
  component(class {}, {
    root: true,
    styles: ":root { --ink: rgb(1, 2, 3) } i { color: var(--ink) }",
  });
  const page = await newFrame();
  const element = await mount(
    component(
      class {
        render = () => html`<i></i>`;
      },
    ),
    {},
    page.body,
  );
  assert.equal(styleOf(find(element, "i")).color, "rgb(1, 2, 3)");
});

browserTest("@Listen hears the document and the window that the element is in", async () => {
  const heard = [];
  class Ears {
    @Listen("ping", { target: "document" })
    @Listen("ping", { target: "window" })
    hear(event) {
      heard.push(event.detail);
    }
  }
  const page = await newFrame();
  const element = await mount(component(Ears), {}, page.body);
  const ping = () => {
    page.dispatchEvent(new CustomEvent("ping", { bubbles: true, detail: "frame" }));
    document.dispatchEvent(new CustomEvent("ping", { bubbles: true, detail: "page" }));
    return heard.splice(0);
  };
  assert.deepEqual(ping(), ["frame", "frame"]);
  document.body.append(element);
  assert.deepEqual(ping(), ["page", "page"]);
});

browserTest("in an iframe, a late provider is found and a lazy tag loads", async () => {
  const page = await newFrame();
  const reader = component(
    class {
      theme = getContext("frame theme");
      render = () => this.theme;
    },
  );
  const theme = signal(undefined);
  const place = () =>
    html`<div ${theme.value && withContext("frame theme", theme)}>${dynamic(reader)}</div>`;
  const element = await mount(
    component(
      class {
        render = place;
      },
    ),
    {},
    page.body,
  );
  theme.value = "dark";
  await settled();
  assert.equal(text(find(element, reader)), "dark");

  const selector = freshTag();
  lazy({ [selector]: () => Promise.resolve(Component({ selector }, class extends Counter {})) });
  const holder = await mount(
    component(
      class {
        render = () => dynamic(selector, { count: 4 });
      },
    ),
    {},
    page.body,
  );
  await nextTask();
  await settled();
  assert.equal(text(find(holder, selector)), "4");
});

browserTest("in an iframe, a control joins its form, with a file that was made there", async () => {
  class Upload {
    @FormValue()
    value = null;
  }
  const page = await newFrame();
  const name = signal("Ada");
  const file = new page.defaultView.File(["x"], "a.txt");
  render(
    html`<form><input ${model(name)}>${
      dynamic(component(Upload), { name: "up", value: file })
    }</form>`,
    page.body,
  );
  await settled();
  assert.equal(new FormData(page.forms[0]).get("up").name, "a.txt");
  page.forms[0].reset();
  await settled();
  assert.equal(name.value, "");
});

class Card extends Counter {
  // deno-fmt-ignore
  render = () => html`<button @click=${() => this.count++}>${this.count}</button> <slot name="top">no top</slot> <slot>empty</slot>`;
}

const COPIES = {
  cloneNode: (element) => element.cloneNode(true),
  outerHTML: (element) =>
    Object.assign(document.createElement("div"), { innerHTML: element.outerHTML }).firstChild,
};

for (const [way, copyOf] of Object.entries(COPIES)) {
  test(`a copy of a component with no shadow root works: ${way}`, async () => {
    const tag = component(class extends Card {}, { shadow: false });
    const cases = {
      "": "0 no top empty",
      'body<b slot="top">head</b>': "0 head body",
      [`<${tag}>inner</${tag}>`]: "0 no top 0 no top inner",
    };
    for (const [children, expected] of Object.entries(cases)) {
      const original = (await show(`<${tag}>${children}</${tag}>`)).firstElementChild;
      const copy = document.body.appendChild(copyOf(original));
      await settled();
      assert.equal(text(copy), expected);
      find(copy, "button").click();
      const again = document.body.appendChild(copyOf(copy));
      again.append("!");
      await settled();
      assert.deepEqual([text(original), text(copy)], [expected, expected.replace("0", "1")]);
      assert.equal(text(again), `${expected.replace("empty", "")}!`);
    }
  });
}

browserTest("a copy of a component with a clonable root works", async () => {
  const tag = component(class extends Counter {}, { shadow: { mode: "open", clonable: true } });
  const copy = document.body.appendChild((await mount(tag)).cloneNode(true));
  await settled();
  find(copy, "button").click();
  await settled();
  assert.equal(text(copy), "1");
});

test("replacing an entry keeps what other code has in history.state", async () => {
  const { href } = location;
  const router = bootstrap({ providers: [provideRouter([{ path: "*" }])] }).get(Router);
  await settled();
  history.replaceState({ ...history.state, theirs: 1 }, "");
  await router.navigateTo("/next", { replace: true, state: "ours" });
  assert.deepEqual([history.state.theirs, history.state.mortise.state], [1, "ours"]);
  history.replaceState(null, "", href);
});

test("of two providers on one element only the first answers, on a server too", async () => {
  const reader = component(
    class {
      theme = getContext("one theme");
      render = () => html`[${this.theme}]`;
    },
  );
  const provider = component(
    class {
      constructor() {
        setContext("one theme", () => "first");
        setContext("one theme", () => "second");
      }
      render = () => dynamic(reader);
    },
  );
  const inner = find(await mount(provider), reader);
  const answers = [];
  const event = new Event("context-request", { bubbles: true, composed: true });
  inner.dispatchEvent(
    Object.assign(event, { context: "one theme", callback: (one) => answers.push(one) }),
  );
  assert.deepEqual([answers, text(inner)], [["first"], "[first]"]);
  assert.include(await renderToString(dynamic(provider)), "first");
});
