/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import { assert, browserTest, test } from "../../support/test.ts";
import { component, find, freshTag, mount, show } from "../../support/page.ts";
import { warningsOf } from "../../support/warnings.ts";
import { bootstrap, guard, html, hydration, settled, signal } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { markup, showLive } from "./live.ts";

function fire(element, ...types) {
  for (const type of types) element.dispatchEvent(new Event(type));
}

function recorder() {
  const heard = [];
  return [heard, (event) => heard.push(event.type)];
}

test("on: hears exactly the name that follows it", async () => {
  const [heard, hear] = recorder();
  const odd = ["cart/add", "update:modelValue", 'a b="c">', "$größe", "🙂"];
  const others = Object.fromEntries(odd.map((type) => [`on:${type}`, hear]));
  const box = await show(
    <p on:PascalEvent={hear} on:CAPSevent={hear} on:Click={hear} on:x-y={hear} {...others} />,
  );
  const types = ["PascalEvent", "CAPSevent", "Click", "x-y", ...odd];
  fire(box.firstElementChild, ...types, "pascalEvent", "capsevent", "click");
  assert.deepEqual(heard, types);
  assert.equal(markup(box), "<p></p>");
});

test("on: takes an object with options, and warns once of what is no listener", async () => {
  const [heard, handleEvent] = recorder();
  const once = { handleEvent, once: true };
  const warnings = await warningsOf(async () => {
    const [box, update] = await showLive(() => <p on:Ping={once} on:click="go()" on:a={false} />);
    fire(box.firstElementChild, "Ping", "Ping", "click", "a");
    await update();
    assert.equal(markup(box), "<p></p>");
  });
  assert.deepEqual(heard, ["Ping"]);
  assert.deepEqual(warnings, [
    "<p>: on:click is ignored, as its value is no listener; give it a function",
  ]);
});

for (const [name, type] of [["on:PascalEvent", "PascalEvent"], ["oncamelEvent", "camelEvent"]]) {
  for (const [when, first] of [["from the start", { [name]: undefined }], ["late", {}]]) {
    test(`${name}, given ${when}, follows a function, a signal and a directive`, async () => {
      const heard = [];
      const says = (word) => () => heard.push(word);
      const source = signal(says("signal"));
      const [box, update] = await showLive((props) => <x-source {...props} />, first);
      const element = box.firstElementChild;
      const values = [says("a"), says("b"), false, guard([], () => says("guard")), source];
      for (const props of [...values.map((value) => ({ [name]: value })), {}, { [name]: source }]) {
        await update(props);
        fire(element, type);
      }
      source.value = says("next");
      await settled();
      fire(element, type);
      assert.deepEqual(heard, ["a", "b", "guard", "signal", "signal", "next"]);
    });
  }
}

test("a camel-case name that starts with on is still a foreign element's property", async () => {
  const Tag = freshTag();
  const [heard, hear] = recorder();
  const users = ["Ada"];
  const view = () => <Tag onlineUsers={users} onboardingStep="2" onitemPicked={hear} />;
  const early = (await show(view())).firstElementChild;
  customElements.define(
    Tag,
    class extends HTMLElement {
      set onitemPicked(handler) {
        this.addEventListener("itemPicked", handler);
      }
      connectedCallback() {
        if (!Object.hasOwn(this, "onitemPicked")) return;
        const { onitemPicked } = this;
        delete this.onitemPicked;
        this.onitemPicked = onitemPicked;
      }
    },
  );
  for (const element of [early, (await show(view())).firstElementChild]) {
    assert.deepEqual([element.onlineUsers, element.onboardingStep], [users, "2"]);
    fire(element, "itemPicked", "lineUsers");
    assert.deepEqual(heard.splice(0), ["itemPicked"]);
  }
});

const TYPES = ["Ping", "ping", "camelEvent", "keydown", "innerEvent"];

function listeningTag() {
  const Inner = component(class {});
  return component(
    class {
      heard = [];
      hear(event) {
        this.heard.push(event.type);
      }
      render() {
        const { hear } = this;
        return (
          <x-source on:Ping={hear} on:ping={hear} oncamelEvent={hear} onkeyDown={hear}>
            <Inner oninnerEvent={hear} />
          </x-source>
        );
      }
    },
  );
}

function assertHears(host) {
  const source = find(host, "x-source");
  fire(source, ...TYPES);
  fire(source.firstElementChild, "innerEvent");
  assert.deepEqual(host.getInstance().heard, TYPES);
}

test("every spelling of a listener has the instance as this", async () => {
  assertHears(await mount(listeningTag()));
});

browserTest("a server writes no listener, and hydration adds them all", async () => {
  const Tag = listeningTag();
  const written = await renderToString(html`${<Tag />}`);
  assert.match(written, /<x-source\s*>/);
  bootstrap({ plugins: [hydration] });
  const page = document.body.appendChild(document.createElement("div"));
  page.setHTMLUnsafe(written);
  const host = page.querySelector(Tag);
  const source = find(host, "x-source");
  await settled();
  assert.equal(find(host, "x-source"), source);
  assertHears(host);
});
