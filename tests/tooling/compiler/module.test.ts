import assert from "node:assert/strict";
import * as fc from "fast-check";
import { addressesInScript } from "../../../src/tooling/compiler/addresses.ts";
import { positionOf } from "../../../src/tooling/compiler/mistakes.ts";
import { readModule } from "../../../src/tooling/compiler/module.ts";
import { untypedProps } from "../../../src/tooling/compiler/untyped_props.ts";

const CARD = `import { Component as Tag, html, Prop } from "@mortise/core";
/** Not the card's. */
const fake = 'Component({ selector: "in-text" })'; // Component({ selector: "in-comment" })
/**
 * A card. 🎴
 *
 * It folds.
 * @slot title - The heading,
 *   in one line.
 * @deprecated
 */
@Tag({ selector: "fold-card" })
export class Card {
\t/** Its size. */ @Prop() size = 1;
  // No JSDoc.
  static #count = 0;
  get area() { return this.size ** 2; }
  render() {
    return html\`😀<p>\${this.size ? html\`<b>big</b>\` : ""}</p>\`;
  }
}`;

Deno.test("a module gives its components, with their members and JSDoc", () => {
  const [card, ...others] = readModule("card.ts", CARD).components;
  assert.deepEqual([card.tag, card.isTopLevel, others], ["fold-card", true, []]);
  assert.deepEqual(card.doc, {
    description: "A card. 🎴\n\nIt folds.",
    tags: [
      { name: "slot", text: "title - The heading,\n  in one line." },
      { name: "deprecated", text: "" },
    ],
  });
  assert.deepEqual(
    card.members.map((
      one,
    ) => [
      one.name,
      one.kind,
      one.isStatic,
      one.decorators.map(({ callee }) => callee.name),
      one.doc?.description,
    ]),
    [
      ["size", "field", false, ["Prop"], "Its size."],
      ["#count", "field", true, [], undefined],
      ["area", "get", false, [], undefined],
      ["render", "method", false, [], undefined],
    ],
  );
});

Deno.test("places hold with any line ending, a byte-order mark, tabs and emoji", () => {
  const oneLine = 'Component({ selector: "a-b", template: view("<p></p>") }, class { size = 1 })';
  const files = fc.tuple(
    fc.constantFrom("", "\ufeff"),
    fc.constantFrom("", "/* 😀\t*/", "\n\n\t"),
    fc.constantFrom(CARD, oneLine),
    fc.constantFrom("\n", "\r\n"),
  );
  fc.assert(
    fc.property(files, ([mark, lead, text, ending]) => {
      const source = mark + (lead + text).replaceAll("\n", ending);
      const [{ members, doc }] = readModule("a.ts", source).components;
      const lines = source.slice(mark.length).split(ending);
      for (const { name, node: { key } } of members) {
        const { line, column } = positionOf(key, source);
        assert.equal(source.slice(key.start, key.end), name);
        assert.ok(lines[line - 1].startsWith(name, column - 1), name);
      }
      assert.ok(members.length && !doc?.description.includes("\r"));
    }),
    { seed: 1, numRuns: 60 },
  );
});

const FORMS = {
  'export @Component({ selector: "a-b" }) class A { x = 1 }': true,
  "@Component({ selector: `a-b` }) export default class { x = 1 }": true,
  'Component({ selector: "a-b" }, class { x = 1 });': true,
  'export const A = Component({ selector: "a-b" }, class { x = 1 });': true,
  'class A { x = 1 }\nComponent({ selector: "a-b" }, A);': true,
  '@all.Component({ selector: "a-b" }) class A { x = 1 }': true,
  '@Component({ selector: "a-b" }) class A { x = 1 }': false,
};

Deno.test("every way to declare a component is found, with its comment", () => {
  for (const [form, isTopLevel] of Object.entries(FORMS)) {
    const body = `/** Told. */ ${form}`;
    const source = `import { Component } from "./deps.ts"; import * as all from "@mortise/core";
      ${isTopLevel ? body : `function make() { ${body} }`}`;
    const found = readModule("a.js", source).components
      .map((one) => [one.tag, one.doc?.description, one.members[0].name, one.isTopLevel]);
    assert.deepEqual(found, [["a-b", "Told.", "x", isTopLevel]], form);
  }
});

Deno.test("each language is read by its file's name, and a broken file gives nothing", () => {
  assert.ok(readModule("a.tsx", "const a = <p>{b as string}</p>;"));
  assert.ok(readModule("a.ts", "const a = <string> b;"));
  assert.equal(readModule("a.ts", "class {{"), undefined);
});

Deno.test("addresses are found in nested templates and in views, at their offsets", () => {
  const source = `html\`😀<a href="a.pdf">\${on ? html\`<img src="b.gif">\` : ""}</a>\`;
    view("<img src=\\"c.gif\\">"); other\`<a href="no.pdf">\`;`;
  assert.deepEqual(
    addressesInScript(readModule("a.ts", source))
      .map(({ text, offset }) => [text, source.slice(offset, offset + 3)]),
    [["a.pdf", "hre"], ["b.gif", "src"], ["c.gif", "src"]],
  );
});

Deno.test("Mortise's decorators are known by each of the package's names", () => {
  const mistakesFrom = (from) =>
    untypedProps("a.ts", `import { Prop } from "${from}"; class A { @Prop() on?: boolean }`).length;
  const names = ["@mortise/core", "jsr:@mortise/core@1", "@jsr/mortise__core", "other"];
  assert.deepEqual(names.map(mistakesFrom), [1, 1, 1, 0]);
});

Deno.test("an import by a string is known by that name", () => {
  const { imports } = readModule("a.ts", 'import { "a-b" as ab } from "other";');
  assert.equal(imports.get("ab").name, "a-b");
});

Deno.test("a prop that decorate declares needs a type too", () => {
  const source = `import { decorate, Prop } from "@mortise/core";
    class A { on?: boolean; size?: number; plain?: boolean }
    decorate(A, { on: [Prop()], size: Prop({ type: Number }) });
    function other() { class A { on?: boolean } }`;
  assert.deepEqual(untypedProps("a.ts", source).map(({ line, column }) => [line, column]), [[
    2,
    15,
  ]]);
});
