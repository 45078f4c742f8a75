/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import { assert, browserTest, takeErrors, test } from "../../support/test.ts";
import { component, find, freshTag, mount, show } from "../../support/page.ts";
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

test("on: takes an object with options, or nothing", async () => {
  const [heard, handleEvent] = recorder();
  const box = await show(<p on:Ping={{ handleEvent, once: true }} on:a={false} />);
  fire(box.firstElementChild, "Ping", "Ping", "a");
  assert.deepEqual([heard, markup(box)], [["Ping"], "<p></p>"]);
});

test("on: with what is no listener is an error, on a server too", async () => {
  const Tag = component(
    class {
      render() {
        return <p on:click="go()" />;
      }
    },
  );
  const message = "<p>: on:click needs a function, and is given a value of type string";
  await mount(Tag);
  assert.equal(takeErrors()[0]?.message, message);
  const thrown = await renderToString(html`${<Tag />}`).then(
    () => takeErrors()[0],
    (error) => error,
  );
  assert.include(thrown?.message, message);
});

test("a function for a property that the element lacks is an error that names the listener", async () => {
  const Inner = component(class {});
  for (
    const [view, advice] of [
      [
        (hear) => <x-source oncamelEvent={hear} />,
        /<x-source> has no property oncamelEvent.* on:camelEvent/,
      ],
      [(hear) => <x-source onkeyDown={hear} />, /write on:keydown/],
      [(hear) => <Inner oninnerEvent={signal(hear)} />, /write on:innerEvent/],
    ]
  ) {
    const [, update] = await showLive(view, false);
    await update(() => {});
    assert.match(takeErrors()[0]?.message ?? "no error", advice);
  }
});

for (const [name, type] of [["on:PascalEvent", "PascalEvent"], ["onCamelEvent", "camelEvent"]]) {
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

test("a camel-case name that starts with on is a foreign element's property, and no listener", async () => {
  const Tag = freshTag();
  const [heard, hear] = recorder();
  const users = ["Ada"];
  const early = (await show(<Tag onlineUsers={users} onboardingStep="2" />)).firstElementChild;
  assert.deepEqual([early.onlineUsers, early.onboardingStep], [users, "2"]);
  customElements.define(
    Tag,
    class extends HTMLElement {
      onitemDropped = null;
      set onitemPicked(handler) {
        this.addEventListener("itemPicked", handler);
      }
    },
  );
  const element = (await show(<Tag onitemPicked={hear} onitemDropped={hear} />)).firstElementChild;
  fire(element, "itemPicked", "itemDropped");
  assert.deepEqual([heard, element.onitemDropped], [["itemPicked"], hear]);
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
          <x-source on:Ping={hear} on:ping={hear} on:camelEvent={hear} onKeyDown={hear}>
            <Inner onInnerEvent={hear} />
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
