// Mistakes in a call that only TypeScript would notice.
import { assert, test } from "../../../support/test.ts";
import { component, freshTag, mount } from "../../../support/page.ts";
import * as core from "@mortise/core";
import { TestBed } from "@mortise/core/testing";

const { bootstrap, Component, FormValue, html, Injectable, Listen, Output, Prop } = core;

const withProps = (ObservedProperties) =>
  component(Object.assign(class {}, { ObservedProperties }));

const MISTAKES = {
  "@Component": [
    () => component(class {}, { styleUrl: "a.css" }),
    /<test-tag-\d+> has no option "styleUrl".* styles,/,
  ],
  "shadow": [
    () => component(class {}, { shadow: { mode: "open", delegateFocus: true } }),
    /shadow has no option "delegateFocus".* delegatesFocus/,
  ],
  "@Prop": [() => {
    class Named {
      @Prop({ name: "full-name" })
      name = "";
    }
    component(Named);
  }, /the prop name has no option "name".* attribute,/],
  "ObservedProperties": [() => withProps({ a: { reflects: true } }), /"reflects".* reflect$/],
  "a type as text": [() => withProps({ a: { type: "number" } }), /prop a .*type.* Number/],
  "a type that is not read": [() => withProps({ a: Map }), /prop a .*type.* fromAttribute/],
  "@Listen, reversed": [() => Listen({ target: "window" }, "click"), /write @Listen\("click"/],
  "@Listen, target first": [() => Listen("window", "resize"), /write @Listen\("click"/],
  "@Listen": [() => Listen("click", { on: "window" }), /"on".* target,/],
  "@Injectable": [() => Injectable({ providedIn: "root" }), /"providedIn".* scope/],
  "a scope": [() => Injectable({ scope: "root" }), /"root".*"app" or "component"/],
  "Injectable(Class)": [() => Injectable(class {}), /Injectable\(\{\}, Class\)/],
  "Component(Class)": [() => Component(class {}), /write @Component\(\{ selector/],
  "@FormValue": [() => FormValue({ validator() {} }), /"validator".* validate/],
  "@Output, options first": [() => Output({ eventName: "a" }), /write @Output\(\)/],
  "@Output": [() => Output("a", { bubble: false }), /"bubble".* bubbles/],
  "@Watch": [() => core.Watch("a", { immediate: true }), /write @Watch\("field"\)/],
  "@ViewChild": [() => core.ViewChild("p", { static: true }), /write @ViewChild\(/],
  "@Consume": [() => core.Consume("a", { subscribe: true }), /write @Consume\(key\)/],
  "@State": [() => core.State({ deep: true }), /write @State\(\)/],
  "bootstrap": [() => bootstrap({ provider: [] }), /"provider".* providers/],
  "a provider": [
    () => bootstrap({ providers: [{ provide: core.token("A"), useValue: 1, multi: true }] }),
    /provider of A has no option "multi"/,
  ],
  "lazy": [() => core.lazy({}, { on: "idle" }), /"on".* when/],
  "render": [() => core.render(html``, document.body, { before: null }), /"before".* renderBefore/],
};

for (const [name, [mistake, expected]] of Object.entries(MISTAKES)) {
  test(`a wrong option is an error that says what to write: ${name}`, () => {
    assert.throws(mistake, TypeError, expected);
  });
}

test("a wrong option of a Renderer or of TestBed is an error", async () => {
  class Plain {
    renderer = core.inject(core.Renderer);
  }
  const { renderer } = (await mount(component(Plain))).getInstance();
  assert.throws(() => renderer.emitEvent("a", 1, { bubble: false }), /"bubble".* bubbles/);
  assert.throws(() => renderer.listen(document, "a", () => {}, { one: true }), /"one".* once/);
  assert.match(await TestBed.MockComponent(Plain, { prop: {} }).catch(String), /"prop".* props/);
});

test("right options are taken, and so is undefined for none", () => {
  const options = { selector: freshTag(), shadow: { mode: "open" }, register: false, deps: [] };
  assert.isFunction(Component(options, class {}));
  assert.isFunction(Listen("click", { target: "window", passive: true }));
  assert.isFunction(Output(undefined, { bubbles: false }));
  assert.isFunction(Injectable(undefined, class {}));
});
