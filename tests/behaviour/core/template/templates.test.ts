import { assert, takeErrors, test } from "../../../support/test.ts";
import { component, find, mount, nextTask, show, text } from "../../../support/page.ts";
import * as core from "@mortise/core";
import {
  Component,
  computed,
  html,
  nothing,
  Prop,
  render,
  settled,
  signal,
  svg,
} from "@mortise/core";
import { repeat } from "lit-html/directives/repeat.js";

@Component({ selector: "prop-sink" })
class _PropSink {
  renders = [];
  @Prop()
  userData = null;
  @Prop()
  label = "default";
  @Prop()
  online = "";
  render() {
    this.renders.push([this.userData, this.label]);
  }
}

/** Mounts a component that shows `view(value)`, and gives a way to change the value. */
async function withValue(first, view) {
  const value = signal({ first });
  const element = await mount(component(
    class {
      render = () => view(value.value.first);
    },
  ));
  const set = (next) => {
    value.value = { first: next };
    return settled();
  };
  return [element.shadowRoot.firstElementChild, set];
}

test("a signal in any binding updates that binding alone", async () => {
  const [word, flag] = [signal("a"), signal(false)];
  let renders = 0;
  const element = await mount(component(
    class {
      render() {
        renders++;
        return html`
          <p title=${word} class="x ${word} ${flag}" .lang=${word}
            ?hidden=${flag}>${word}</p>
        `;
      }
    },
  ));
  word.value = "b";
  flag.value = true;
  await settled();
  const { title, className, lang, hidden, textContent } = find(element, "p");
  assert.deepEqual([title, className, lang, hidden, textContent], [
    "b",
    "x b true",
    "b",
    true,
    "b",
  ]);
  assert.equal(renders, 1);
});

test("a signal may hold a template or a listener, and may be the whole view", async () => {
  let clicks = 0;
  const listener = signal(null);
  const view = signal("empty");
  const element = await mount(component(
    class {
      render = () => view;
    },
  ));
  view.value = html`<button @click=${listener} onclick=${listener}></button>`;
  await settled();
  find(element, "button").click();
  listener.value = () => clicks++;
  await settled();
  find(element, "button").click();
  assert.equal(clicks, 2);
});

test("a binding lets go of a signal that it no longer shows", async () => {
  let watchers = 0;
  const source = signal("a", { watched: () => watchers++, unwatched: () => watchers-- });
  const [paragraph, set] = await withValue(source, (value) => html`<p title=${value}>${value}</p>`);
  assert.equal(watchers, 1);
  await set("plain");
  source.value = "b";
  await settled();
  assert.deepEqual([watchers, paragraph.title, paragraph.textContent], [0, "plain", "plain"]);
});

test("a computed that throws in a binding is reported, and recovers", async () => {
  const divisor = signal(1);
  const result = computed(() => String(10n / BigInt(divisor.value)));
  const page = await show(html`${result}`);
  divisor.value = 0;
  await settled();
  assert.instanceOf(takeErrors()[0], RangeError);
  assert.equal(text(page), "10", "the last good value stays");
  divisor.value = 5;
  await settled();
  assert.equal(text(page), "2");
});

test("onname listens for a function, with the instance as this", async () => {
  const calls = [];
  function record(event) {
    calls.push([event.type, this.name]);
  }
  const element = await mount(component(
    class {
      name = "instance";
      render = () => html`<p onclick=${record} onDblClick=${record} oncolorChange=${record}></p>`;
    },
  ));
  const types = ["click", "dblclick", "colorChange"];
  for (const type of types) find(element, "p").dispatchEvent(new Event(type));
  assert.deepEqual(calls, types.map((type) => [type, "instance"]));
  assert.isEmpty(find(element, "p").getAttributeNames());
});

test("an onname listener is replaced by the next, and removed by a falsy value", async () => {
  const calls = [];
  const [button, set] = await withValue(
    () => calls.push(1),
    (listener) => html`<button onclick=${listener}></button>`,
  );
  for (const next of [() => calls.push(2), false, undefined, nothing, () => calls.push(3)]) {
    await set(next);
    button.click();
  }
  assert.deepEqual(calls, [2, 3]);
});

test("any other value under a name that starts with on is an ordinary attribute", async () => {
  const page = await show(html`
    <p once=${"a"} ref=${"b"}></p>
    <prop-sink online=${"yes"}></prop-sink>
  `);
  assert.equal(find(page, "p").getAttribute("once"), "a");
  assert.equal(find(page, "p").getAttribute("ref"), "b");
  assert.equal(find(page, "prop-sink").online, "yes");
});

test("ref is called once per element, in place, before mount or updated", async () => {
  const log = [];
  const step = signal(0);
  await mount(component(
    class {
      mount = () => log.push("mount");
      updated = () => log.push("updated");
      render() {
        const ref = (node) => log.push(`${node.localName} ${node.isConnected}`);
        return html`<p ref=${ref}></p>${step.value === 1 ? html`<b ref=${ref}></b>` : ""}`;
      }
    },
  ));
  for (step.value = 1; step.value < 3; step.value++) await settled();
  assert.deepEqual(log, ["p true", "mount", "b true", "updated", "updated"]);
});

test("onbindprops is in time for the first render, and runs on every render of the parent", async () => {
  const userData = { id: 1 };
  const [child, set] = await withValue(
    { userData, label: "a" },
    (props) => html`<prop-sink onbindprops=${() => props}></prop-sink>`,
  );
  await set({ userData });
  await set({ userData });
  assert.deepEqual(child.getInstance().renders, [
    [userData, "a"],
    [userData, "default"],
    [userData, "default"],
  ]);
});

test("onbindprops loses to an explicit binding, and passes a signal on as it is", async () => {
  const userData = signal(1);
  const props = () => ({ label: "spread", userData });
  const page = await show(html`
    <prop-sink .label=${"explicit"} onbindprops=${props}></prop-sink>
    <prop-sink onbindprops=${props} label="explicit"></prop-sink>
  `);
  for (const child of page.children) {
    assert.equal(child.label, "explicit");
    assert.strictEqual(child.userData, userData);
  }
});

test("onbindprops reaches an element that is defined later", async () => {
  const page = await show(html`<later-sink onbindprops=${() => ({ label: "a" })}></later-sink>`);
  Component(
    { selector: "later-sink" },
    class {
      ObservedProperties = ["label"];
      render = () => this.label;
    },
  );
  await settled();
  assert.equal(text(page.firstElementChild), "a");
});

test("an object on a custom element's plain attribute is set as a property", async () => {
  const [list, data] = [[1], { a: 1 }];
  const page = await show(html`
    <prop-sink userData=${data}></prop-sink>
    <prop-sink user-data=${signal(list)}></prop-sink>
    <third-party src=${data} someList=${core.guard([], () => list)}></third-party>
    <p title=${list}></p>
  `);
  const [first, second, third, native] = page.children;
  assert.strictEqual(first.userData, data);
  assert.strictEqual(second.userData, list);
  assert.strictEqual(third.src, data);
  assert.strictEqual(third.someList, list);
  assert.isEmpty(third.getAttributeNames());
  assert.equal(native.getAttribute("title"), "1");
});

test("such a binding can go between text, objects and nothing in any order", async () => {
  const [child, set] = await withValue(
    "a",
    (value) => html`<prop-sink label=${value}></prop-sink>`,
  );
  const object = {};
  for (const value of [object, "a", null, object, [], undefined, "b", nothing, object, nothing]) {
    await set(value);
    assert.strictEqual(child.label, value == null || value === nothing ? "default" : value);
  }
});

test("lit-html's directives work, those that it alone exports too", async () => {
  const { cache, classMap, guard, ifDefined, keyed, live, styleMap, unsafeHTML, unsafeSVG } = core;
  async function* letters() {
    yield* "gh";
  }
  const page = await show(html`
    <a class=${classMap({ on: true, off: false })} style=${styleMap({ color: "red" })}
      href=${ifDefined(undefined)}></a>
    <input .value=${live("typed")}>
    <prop-sink class=${classMap({ on: true })}></prop-sink>
    <p>${[keyed(1, "a"), guard([], () => "b"), cache(html`c`), unsafeHTML("<b>d</b>")]}${repeat([
      "e",
    ], (x) => x)}${core.until(Promise.resolve("f"), "…")}${core.asyncAppend(letters())}</p>
    <svg>${unsafeSVG("<rect/>")}${svg`<circle r=${signal(2)}></circle>`}</svg>
  `);
  await nextTask();
  const link = find(page, "a");
  assert.deepEqual([link.className.trim(), link.style.color, link.hasAttribute("href")], [
    "on",
    "red",
    false,
  ]);
  assert.equal(find(page, "input").value, "typed");
  assert.equal(find(page, "prop-sink").className.trim(), "on");
  assert.equal(find(page, "p").textContent, "abcdefgh");
  assert.equal(find(page, "rect").namespaceURI, "http://www.w3.org/2000/svg");
  assert.equal(find(page, "circle").getAttribute("r"), "2");
});

test("a custom async directive hears of its component's leaving and return", async () => {
  const log = [];
  const probe = core.directive(
    class extends core.AsyncDirective {
      render = () => "/next";
      disconnected = () => log.push("out");
      reconnected = () => log.push("in");
    },
  );
  const element = await mount(component(
    class {
      render = () => html`<a href=${probe()}></a>`;
    },
  ));
  element.remove();
  await settled();
  document.body.append(element);
  await settled();
  assert.deepEqual(log, ["out", "in"]);
  assert.equal(find(element, "a").getAttribute("href"), "/next");
});

test("render works with no component", async () => {
  const page = await show("");
  const count = signal(1);
  render(html`<b>${count}</b>`, page);
  count.value++;
  await settled();
  assert.equal(text(page), "2");
});

test("an object under a kebab-case name reaches an element that is defined later", async () => {
  const page = await show(html`<kebab-later user-data=${{ id: 1 }}></kebab-later>`);
  Component(
    { selector: "kebab-later" },
    class {
      @Prop()
      userData = null;
    },
  );
  assert.deepEqual(page.firstElementChild.userData, { id: 1 });
});

test("a signal in a list between tags is followed, and a list in a tag stays as it is", async () => {
  const name = signal("a");
  const list = [name];
  const page = await show(html`<p .list=${list}>${["(", list, ")"]}</p>`);
  name.value = "b";
  await settled();
  assert.equal(page.textContent, "(b)");
  assert.strictEqual(find(page, "p").list, list);
});
