// deno-lint-ignore-file jsx-key
/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import { assert, takeErrors, test } from "../../support/test.ts";
import { component, show } from "../../support/page.ts";
import { signal } from "@mortise/core";
import { markup, showLive } from "./live.ts";

test("the guards hold for props that are there at first, and for those that come later", async () => {
  const Link = component(
    class {
      static ObservedProperties = { href: String };
    },
  );
  const cases = [
    ["a", { href: "javascript:void 0" }],
    ["a", { HREF: signal("javascript:void 0") }],
    [Link, { href: "javascript:void 0" }],
    ["p", { onClick: "void 0" }],
    ["p", { ONCLICK: "void 0" }],
    ["p", { innerHTML: "<b></b>" }],
    ["x-y", { innerHTML: "<b></b>" }],
    ["iframe", { srcdoc: "<b></b>" }],
    ["script", { children: "void 0" }],
  ];
  for (const [Tag, props] of cases) {
    for (const first of [props, {}]) {
      const [box, update] = await showLive((props) => <Tag {...props} />, first);
      await update(props);
      assert.match(takeErrors()[0]?.message, /refused to bind/, `${Tag} ${Object.keys(props)}`);
      assert.equal(markup(box), `<${Tag}></${Tag}>`);
    }
  }
});

test("a name that would be markup or lit-html's syntax is refused", async () => {
  await show(<p a="" b="" />);
  for (
    const name of ["a b", "a><b", 'a"', "a=b", ".innerHTML", "@click", "a$lit$", "__proto__", ""]
  ) {
    const Tag = name;
    const [, update] = await showLive((props) => <p {...props} />, {});
    assert.throws(() => update({ [name]: "" }), /cannot be a name in JSX/);
    for (const view of [<Tag />, <p is={name || " "} />]) {
      assert.match(await show(view).catch(String), /cannot be a name in JSX/);
    }
  }
  assert.match(await show(<p {...{ "a><b": "" }} />).catch(String), /<p>: "a><b" cannot be/);
});

test("two spellings of one name do not shift values into other bindings", async () => {
  const box = await show(<a {...{ title: "a", TITLE: "javascript:void 0", href: "/b" }} />);
  assert.equal(box.firstElementChild.getAttribute("href"), "/b");
});

test("text stays text, and an object from JSON cannot pose as an element", async () => {
  const posing = JSON.parse(JSON.stringify(<b />));
  const box = await show(<p title='"><b>'>{"<b>"}{[posing]}</p>);
  assert.equal(box.querySelectorAll("*").length, 1);
  assert.equal(box.textContent, "<b>[object Object]");
});
