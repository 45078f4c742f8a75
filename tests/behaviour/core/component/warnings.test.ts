// Mistakes that stop nothing, and would otherwise leave no sign.
import { assert, test } from "../../../support/test.ts";
import { component, freshTag, mount, nextTask } from "../../../support/page.ts";
import { warningsOf } from "../../../support/warnings.ts";
import { bootstrap, Component, FormValue, Injectable, Listen, Prop, resource } from "@mortise/core";
import { renderToString } from "@mortise/core/server";

const MISTAKES = {
  "@Component": [
    () => component(class {}, { styleUrl: "a.css" }),
    /<test-tag-\d+> has no option "styleUrl".* styles,/,
  ],
  "@Prop": [() => {
    class Named {
      @Prop({ name: "full-name" })
      name = "";
    }
    component(Named);
  }, /the prop name has no option "name".* attribute,/],
  "ObservedProperties": [() =>
    component(
      class {
        static ObservedProperties = { a: { reflects: true } };
      },
    ), /"reflects".* reflect$/],
  "@Listen with no name": [() => Listen({ event: "click" }), /name first.* target, capture/],
  "@Listen": [() => Listen("click", { on: "window" }), /"on".* target,/],
  "@Injectable": [() => Injectable({ providedIn: "root" }), /"providedIn".* scope/],
  "@FormValue": [() => FormValue({ validator() {} }), /"validator".* validate/],
  "bootstrap": [() => bootstrap({ provider: [] }), /"provider".* providers/],
  "a string of markup on a server": [() => renderToString("<a-b></a-b>"), /text.* html`/],
};

for (const [name, [mistake, expected]] of Object.entries(MISTAKES)) {
  test(`a mistake gives one warning that says what to write: ${name}`, async () => {
    const lines = await warningsOf(mistake);
    assert.lengthOf(lines, 1);
    assert.match(lines[0], expected);
  });
}

test("right options and plain text give no warning", async () => {
  const lines = await warningsOf(async () => {
    Component({ selector: freshTag(), shadow: true, register: false, deps: [] }, class {});
    Listen("click", { target: "window", passive: true });
    await renderToString("1 < 2");
  });
  assert.deepEqual(lines, []);
});

test("a resource's failure is told with its tag, unless something reads it", async () => {
  for (const member of ["value", "error"]) {
    const tag = component(
      class {
        data = resource(() => Promise.reject(new Error("no data")));
        render = () => `${this.data[member]}`;
      },
    );
    const lines = await warningsOf(() => mount(tag).then(nextTask));
    assert.lengthOf(lines, member === "value" ? 1 : 0);
    for (const line of lines) {
      assert.match(line, new RegExp(`<${tag}>: a resource failed.*no data`));
    }
  }
});
