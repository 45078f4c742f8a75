// The manifest and the reference, beside what the standard analyzer makes of the same JSDoc.
import assert from "node:assert/strict";
import { join } from "node:path";
import { COUNTER_FILES } from "../../../src/tooling/cli/starter/counter.ts";
import { publishedFields } from "../../../src/tooling/cli/starter/library.ts";
import { pinnedTool } from "../../../tools/build/pinned_tools.ts";
import { run } from "../../../tools/build/run.ts";
import { nodeApp, TSCONFIG } from "../check/support.ts";
import { SOURCE } from "./fixture.ts";

const library = await nodeApp("typescript", {
  ...SOURCE,
  // The analyzer passes over a class that is not exported.
  "src/tea_badge.ts": SOURCE["src/tea_badge.ts"].replace("class ", "export class "),
  "src/tea_note.ts": `import { Component, Prop } from "@mortise/core";
const legacy = (...given: any[]): any => { globalThis.decoratedWith = typeof given[1]; };
/**
 * Wraps a <button>, as \`<tea-note>\` or \`\` \`<b>\` \`\`. See <https://example.com>.
 *
 * \`\`\`html
 * <tea-note></tea-note>
 * \`\`\`
 * @slot - Any <li>.
 */
@Component({ selector: "tea-note" })
export class TeaNote {
  /**
   * An Array<Item>.
   * @deprecated Use <slot>.
   */
  @Prop() items = "";
  @legacy method() {}
}`,
  "tsconfig.json": {
    compilerOptions: { ...TSCONFIG.compilerOptions, experimentalDecorators: true },
  },
  "package.json": publishedFields("tea-kit"),
  "src/tally.ts": COUNTER_FILES["src/tally.ts"],
}, ["ajv@8", "custom-elements-manifest@2.1.0"]);
await library.build("--library");

const classIn = (path, name) =>
  JSON.parse(library.read(path)).modules.flatMap(({ declarations }) => declarations)
    .find((declaration) => declaration.name === name);

/** Each value in `value`, with the way to it. The items of a list go by their names. */
function leavesOf(value, way = "") {
  if (typeof value !== "object") return [`${way} = ${value}`];
  return Object.entries(value).flatMap(([key, inner]) =>
    leavesOf(inner, `${way}/${Array.isArray(value) ? inner.name : key}`)
  );
}

Deno.test("the manifest has all that the analyzer finds of the element, and fits the schema", async () => {
  const analyzer = join(await pinnedTool("@custom-elements-manifest/analyzer"), "cem.js");
  await run(
    "node",
    [analyzer, "analyze", "--globs", "src/*.ts", "--outdir", "theirs"],
    library.folder,
  );
  for (const name of ["TeaPicker", "TeaBadge"]) {
    const { superclass: _, members, ...theirs } = classIn("theirs/custom-elements.json", name);
    // It takes the class for the element, and so lists what only the instance has too.
    theirs.members = members.filter(({ name }) => !/^(#|mount$|render$|picked$)/.test(name));
    const ours = leavesOf(classIn("dist/custom-elements.json", name));
    const missing = leavesOf(theirs).filter((leaf) =>
      !ours.includes(leaf) && !/inheritedFrom|privacy| = $/.test(leaf)
    );
    assert.deepEqual(missing, []);
    assert.ok(leavesOf(theirs).length > (name === "TeaPicker" ? 50 : 5));
  }
  library.write(
    "validate.cjs",
    `const validate = new (require("ajv"))({ strict: false }).compile(require("custom-elements-manifest/schema.json"));
    console.log(validate(require("./dist/custom-elements.json")), validate.errors);`,
  );
  assert.equal(await run("node", ["validate.cjs"], library.folder), "true null\n");
});

Deno.test("the manifest has what a base class says, and nothing that is internal", () => {
  const { attributes, cssProperties, events } = classIn("dist/custom-elements.json", "TeaPicker");
  assert.deepEqual(attributes.map(({ name }) => name), [
    "is-off",
    "drinks",
    "max-rows",
    "size",
    "label",
    "tone",
  ]);
  assert.deepEqual(cssProperties.map(({ name, syntax }) => [name, syntax]), [[
    "--tea-radius",
    undefined,
  ], ["--tea-color", "<color>"]]);
  assert.deepEqual(events.map(({ type }) => type.text), [
    "CustomEvent<Drink>",
    "CustomEvent<Drink[]>",
  ]);
});

Deno.test("each component has a reference in Markdown", () => {
  const page = library.read("dist/docs/tea-picker.md");
  for (
    const line of [
      "# `<tea-picker>`",
      'import "tea-kit/tea-picker";',
      "| `isOff` | `is-off` (reflected) | `boolean` | `false` | Turns it off. |",
      "| `label` | `label` | `string \\| undefined` |  | **Deprecated:** Use the slot.<br>The heading. |",
      "| `picked` | `CustomEvent<Drink>` | The guest chose one. |",
      "| `pick(drink: Drink, isQuiet: boolean = false): boolean` | Chooses for the guest.<br>`drink`: What to choose.<br>`isQuiet`: Leaves the tally alone.<br>Returns: Whether no one objected. |",
      "| (default) | The heading. |",
      "| `note` | What stands \\| below. |",
      "| `--tea-color` | `<color>` | `teal` | The text of the buttons. |",
    ]
  ) assert.ok(page.split("\n").includes(line), `${line}\n\n${page}`);
  assert.match(library.read("dist/docs/tea-badge.md"), /^\*\*Deprecated\.\*\*$/m);
});

Deno.test("a tag or a type in JSDoc stays text in the reference, and code stays code", () => {
  const page = library.read("dist/docs/tea-note.md");
  for (
    const text of [
      "Wraps a &lt;button>, as `<tea-note>` or `` `<b>` ``. See <https://example.com>.",
      "```html\n<tea-note></tea-note>\n```",
      "**Deprecated:** Use &lt;slot>.<br>An Array&lt;Item>.",
      "| (default) | Any &lt;li>. |",
    ]
  ) assert.ok(page.includes(text), `${text}\n\n${page}`);
});

function printedBy(code) {
  return run("node", ["--input-type=module", "--eval", code], library.folder);
}

Deno.test("both kinds of code have the decorators that tsconfig.json asks for", async () => {
  for (const from of ["tea-kit/tea-note", "tea-kit/standalone/tea-note"]) {
    assert.match(await printedBy(`import "${from}"; console.log(decoratedWith);`), /^string/);
  }
});

Deno.test("a module is imported by the path that the manifest gives", async () => {
  const { path } = JSON.parse(library.read("dist/custom-elements.json")).modules.at(-1);
  for (const from of [`tea-kit/${path}`, `tea-kit/standalone/${path}`]) {
    assert.match(
      await printedBy(`console.log(Object.keys(await import("${from}")));`),
      /TeaPicker/,
    );
  }
});
