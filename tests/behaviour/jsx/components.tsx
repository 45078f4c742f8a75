// deno-lint-ignore-file jsx-button-has-type
/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import { assert, test } from "../../support/test.ts";
import { component, find, freshTag, mount, show, text } from "../../support/page.ts";
import { Component, html, Prop, settled, signal, spread } from "@mortise/core";
import { markup, showLive } from "./live.ts";

function defineCard(options = {}) {
  const selector = freshTag();
  @Component({ selector, ...options })
  class Card {
    @Prop()
    user = { name: "nobody" };
    @Prop()
    open = true;
    @Prop()
    itemCount;
    @Prop()
    onPick;

    render() {
      return <p>{this.user.name} {`${this.open} ${typeof this.itemCount}`}</p>;
    }
  }
  return [Card, selector];
}

test("a component's props arrive as they are, by class or by name, and go back to their defaults", async () => {
  for (const Tag of defineCard()) {
    const all = { user: { name: "Ada" }, open: false, itemCount: signal(2), class: "c", slot: "s" };
    for (const first of [all, {}]) {
      const [box, update] = await showLive((props) => <Tag {...props} />, first);
      const card = box.firstElementChild;
      await update(all);
      assert.equal(text(card), "Ada false number");
      assert.deepEqual(card.getAttributeNames().sort(), ["class", "slot"]);
      await update({});
      assert.equal(text(card), "nobody true undefined");
      assert.isTrue(box.firstElementChild === card);
    }
  }
});

test("props that the instance lists reach the first element too", async () => {
  const Tag = component(
    class {
      ObservedProperties = ["count"];
      render() {
        return typeof this.count;
      }
    },
  );
  assert.equal(text((await show(<Tag count={1} />)).firstElementChild), "number");
});

test("on a class, a declared prop that looks like a listener is a prop", async () => {
  const [Card] = defineCard();
  const pick = () => {};
  assert.equal((await show(<Card onPick={pick} />)).firstElementChild.onPick, pick);
});

test("a class that is not registered yet is registered by its use", async () => {
  const [Card, tag] = defineCard({ register: false });
  assert.equal(text(find(await show(<Card />), tag)), "nobody true undefined");
});

test("a customised built-in works as a class, and through is", async () => {
  const [Card, tag] = defineCard({ extends: "button" });
  const box = await show(
    <>
      <Card open={false} type="reset" disabled />
      <button is={tag} open={false} />
    </>,
  );
  assert.deepEqual(
    [...box.children].map((button) => [button.localName, text(button), button.disabled]),
    [["button", "nobody false undefined", true], ["button", "nobody false undefined", false]],
  );
});

test("an element that is not Mortise's gets objects and camel-case names as properties", async () => {
  const Tag = freshTag();
  const rows = [1];
  const box = await show(<Tag rows={rows} pageSize={5} value="v" label="l" tabIndex={0} />);
  const element = box.firstElementChild;
  assert.deepEqual([element.rows === rows, element.pageSize, element.value], [true, 5, "v"]);
  assert.equal(markup(box), `<${Tag} label="l" tabindex="0"></${Tag}>`);
});

test("a component that is defined later finds its props", async () => {
  const Tag = freshTag();
  const box = await show(<Tag user={{ name: "Ada" }} itemCount={1} />);
  defineCard({ selector: Tag });
  await settled();
  assert.equal(text(box.firstElementChild), "Ada true number");
});

test("JSX can be a prop, and children reach the slots of a component with no shadow root", async () => {
  const Panel = component(
    class {
      static ObservedProperties = { heading: Object };
      render() {
        return (
          <>
            <h1>
              {this.heading}
              <slot name="top" />
            </h1>
            <slot />
          </>
        );
      }
    },
    { shadow: false },
  );
  const [box, update] = await showLive(
    (on, hasHeading = true) => (
      <Panel heading={hasHeading ? <b>H</b> : undefined}>
        {on && <i>1</i>}
        <u slot="top">2</u>
        {on && <s>3</s>}
      </Panel>
    ),
    false,
  );
  assert.equal(box.textContent, "H2");
  await update(true);
  assert.deepEqual([box.textContent, find(box, "h1").textContent], ["H213", "H2"]);
  await update(false);
  assert.equal(box.textContent, "H2");
  await update(false, false);
  assert.equal(box.textContent, "2");
});

test("JSX can be a prop in an html template too", async () => {
  const Panel = component(
    class {
      static ObservedProperties = { heading: Object };
      render() {
        return this.heading;
      }
    },
  );
  const box = await show(<Panel use={spread({ heading: <b>H</b> })} />);
  assert.equal(text(box.firstElementChild), "H");
  const plain = (await show(html`<x-y .heading=${<b>H</b>}></x-y>`)).firstElementChild;
  assert.equal(markup(await show(plain.heading)), "<b>H</b>");
});

test("what a function component reads renders its component again", async () => {
  const count = signal(1);
  const Count = ({ unit }) => html`${count.value} ${unit}`;
  const host = await mount(component(
    class {
      render = () => <Count unit="kg" />;
    },
  ));
  count.value++;
  await settled();
  assert.equal(text(host), "2 kg");
});

test("a tag that is undefined, or a class that is no component, is a clear error", async () => {
  const [Missing, Plain] = [undefined, class Plain {}];
  assert.throws(() => <Missing />, /not undefined; check its import/);
  assert.match(await show(<Plain />).catch(String), /Plain is not a component/);
});
