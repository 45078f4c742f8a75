// A suite for a page that has scoped registries. `copies` are bundles of acme.ts, with a Mortise each.
import { assert, test } from "../../support/test.ts";
import { find, mount } from "../../support/page.ts";
import { warningsOf } from "../../support/warnings.ts";
import { deep, holder, words } from "../../behaviour/features/scoped/support.ts";
import { load } from "./acme.ts";
import { define, html, settled } from "@mortise/core";

const { copies } = globalThis;

/** Checks that each button is of its own version, and works apart from the other. */
async function assertSideBySide(show) {
  const allSettled = () => Promise.all([settled(), ...copies.map((copy) => copy.settled())]);
  const warnings = await warningsOf(async () => {
    const buttons = await show();
    await allSettled();
    find(buttons[1], "button").click();
    await allSettled();
    assert.deepEqual(buttons.map(words), ["icon 1 0 badge1", "icon 2 1 badge2"]);
    const orders = buttons.map((button) => getComputedStyle(deep(button, "acme-icon")).order);
    assert.deepEqual(orders, ["1", "2"]);
  });
  assert.deepEqual(warnings, []);
  for (const tag of ["acme-button", "acme-icon", "acme-badge"]) {
    assert.isUndefined(customElements.get(tag));
  }
}

test("two versions that share a Mortise work side by side, under tags from define", () =>
  assertSideBySide(async () => {
    define(load(1), "shared-one");
    define(load(2), "shared-two");
    return [await mount("shared-one"), await mount("shared-two")];
  }));

test("two versions work side by side under one tag, each in a scoped part of the app", () =>
  assertSideBySide(() =>
    Promise.all([1, 2].map(async (version) => {
      const part = holder(
        { "acme-button": load(version) },
        () => html`<acme-button></acme-button>`,
      );
      return find(await mount(part), "acme-button");
    }))
  ));

test("two versions that each carry their own Mortise work side by side", () =>
  assertSideBySide(async () => {
    assert.notStrictEqual(copies[0].define, copies[1].define);
    copies.forEach((copy, at) => copy.define(copy.load(at + 1), `carried-${at}`));
    const part = await mount(
      holder({}, () =>
        html`
          <carried-0></carried-0>
          <carried-1></carried-1>
        `),
    );
    return [...part.shadowRoot.children];
  }));

test("a component of another copy of Mortise is refused, with the reason", () => {
  assert.throws(() => holder({ "acme-button": copies[0].load(1) }), "this copy of Mortise");
});
