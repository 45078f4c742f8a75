// The code of one file, made from text in memory as an editor would. No type checker runs here.
import assert from "node:assert/strict";
import { join, relative } from "node:path";
import * as parse5 from "parse5";
import { Catalog } from "../../../src/tooling/check/elements/catalog.ts";
import { CodeGenerator } from "../../../src/tooling/check/generate.ts";
import { Mirror } from "../../../src/tooling/check/mirror.ts";
import { nodeResolver } from "../../../src/tooling/check/sources/resolve.ts";
import { partsOf } from "../../../src/tooling/check/sources/settings.ts";
import { readSources } from "../../../src/tooling/check/sources/sources.ts";
import { syntaxErrorIn } from "../../../src/tooling/compiler/parse.ts";
import { readPage } from "../../../src/tooling/project/page.ts";
import { ROOT } from "../../../tools/build/description.ts";
import { SHOP_FILES } from "./shop.ts";

const root = join(ROOT, "examples/shop");
const project = { root, denoConfig: join(root, "deno.json") };
const cache = new Map();

/** The code of each of the shop's files by its path, with `texts` as unsaved edits or new files. */
async function generate(texts = {}) {
  const unsaved = new Map(Object.entries(texts).map(([path, text]) => [join(root, path), text]));
  const [part] = partsOf(project);
  const settings = { ...part.settings, files: [...unsaved.keys(), ...part.settings.files].sort() };
  const options = { resolve: nodeResolver(settings), cache, unsaved };
  const page = await readPage(project, texts["index.html"]);
  const sources = await readSources({ project, settings }, page, options);
  const layout = new Mirror(sources, join(root, ".copy"), { nameInImport: (path) => path });
  const generator = new CodeGenerator(new Catalog(sources), layout, parse5);
  const files = { "index.html": generator.forPage(sources.page.file) };
  for (const script of sources.scripts.filter(({ isOwn }) => isOwn)) {
    const path = relative(root, script.path).replaceAll("\\", "/");
    files[path] = { script, ...await generator.forScript(script) };
  }
  return files;
}

const SHOP = await generate();

/** The shop's files whose code is no longer what it was. */
const changedIn = (files) =>
  Object.keys(SHOP).filter((path) => files[path].code.text !== SHOP[path].code.text);

const component = (tag, members = "") =>
  `import { Component, html, Output, Prop } from "@mortise/core";
  @Component({ selector: "${tag}" })
  export class First {
    @Prop() count = 1;
    ${members}
    render() { return html\`<input .value=\${this.count} titel="a"><mt-toggle checked></mt-toggle>\`; }
  }`;

Deno.test("adding a component changes no other file's code", async () => {
  assert.ok(Object.values(SHOP).filter(({ code }) => code.text.includes("__mortise.")).length > 10);
  const files = await generate({ "src/aaa.ts": component("aaa-first", "@Output() chosenFirst;") });
  assert.match(files["src/aaa.ts"].code.text, /__mortise\.native/);
  assert.deepEqual(changedIn(files), []);
});

Deno.test("a static template's code does not depend on a literal of another file", async () => {
  const withTag = (tag) =>
    generate({
      "src/tag.ts":
        `import { literal } from "lit/static-html.js"; export const TAG = literal\`${tag}\`;`,
      "src/aaa.ts": `import { html } from "@mortise/core";
        import { withStatic } from "lit/static-html.js";
        import { TAG } from "./tag.ts";
        withStatic(html)\`<\${TAG} .id=\${1}><input .value=\${1}></\${TAG}>\`;`,
    });
  const [first, second] = [(await withTag("a"))["src/aaa.ts"], (await withTag("b"))["src/aaa.ts"]];
  assert.match(first.code.text, /__mortise\.html\("input"\)\.value/);
  assert.deepEqual([first.code.text, first.reports], [second.code.text, []]);
});

Deno.test("adding a component beside another changes only that file's code", async () => {
  const path = "src/widgets/shop_app.ts";
  const text = `Component({ selector: "aaa-first" }, class {});\n${SHOP_FILES[path]}`;
  assert.deepEqual(changedIn(await generate({ [path]: text })), [path]);
});

Deno.test("a file's code follows a new component whose tag it uses, or whose event it may hear", async () => {
  const page = (markup) => `import { html } from "@mortise/core"; html\`${markup}\`;`;
  const users = {
    "src/tag.ts": page("<aaa-first .count=${1}></aaa-first>"),
    "src/event.ts": page("<p @dblclick=${() => {}}></p>"),
    "src/neither.ts": page("<p @click=${() => {}}></p>"),
  };
  const before = await generate(users);
  const added = component("aaa-first", "@Output() dblclick;");
  const after = await generate({ ...users, "src/aaa.ts": added });
  const changed = Object.keys(before).filter((one) =>
    before[one].code.text !== after[one].code.text
  );
  assert.deepEqual(changed, ["src/event.ts", "src/tag.ts"]);
});

Deno.test("the page is checked as it is in the editor, and not as it was saved", async () => {
  const text = SHOP_FILES["index.html"].replace("</body>", "<dvi></dvi></body>");
  const { reports } = (await generate({ "index.html": text }))["index.html"];
  assert.deepEqual(reports.map(({ code, spot }) => [code, spot.at]), [[
    99001,
    text.indexOf("dvi"),
  ]]);
});

for (
  const typed of [
    "this.",
    "a +",
    "",
    "this.items.map(",
    "a ? b",
    "f({ a: [1, ",
    "'a",
    "a b",
    "(event: Event)",
    "await a",
  ]
) {
  Deno.test(`\${${typed}} is reported, and the rest of its file and of the shop is checked as before`, async () => {
    const paths = Object.keys(SHOP_FILES).filter((path) => SHOP[path] && path.endsWith(".ts"));
    const path = paths.find((one) => /selector: "[^]*html`/.test(SHOP_FILES[one]));
    const text = SHOP_FILES[path].replace("html`", () => `html\`\${${typed}}`);
    const files = await generate({ [path]: text });
    const { code, reports } = files[path];
    const start = text.indexOf("html`") + "html`${".length;

    assert.deepEqual(reports.map(({ code }) => code), [99009]);
    assert.ok(start <= reports[0].spot.at && reports[0].spot.at <= start + typed.length);
    assert.deepEqual(changedIn(files), [path]);
    assert.equal(syntaxErrorIn(path, code.text), undefined);
    const [from] = code.offsetsOf({ file: files[path].script, at: start - "${".length });
    const [to] = code.offsetsOf({ file: files[path].script, at: start + typed.length });
    assert.equal(code.text.slice(0, from) + code.text.slice(to + 1), SHOP[path].code.text);
  });
}

Deno.test("a syntax error outside a template's expressions is left to the type checker", async () => {
  for (const text of ["html`${a}`; f(;", "// ${\nf(;\n}", 'const a = "${" + f(; {}']) {
    const { script, reports, code } = (await generate({ "src/a.ts": text }))["src/a.ts"];
    assert.deepEqual([script.module, reports, code.text], [undefined, [], text]);
  }
});

const MAPPED = [
  'import { Component, html, Prop } from "@mortise/core"; // 🫖',
  'import { view } from "@mortise/core/view";',
  '@Component({ selector: "tea-pot", template: view(`🫖',
  "  <b [title]=\"'👩‍👩‍👧' + label.length\"></b>`) })",
  'export class Pot { @Prop() label = "🫖"; }',
  "export const a = (pot: Pot) => html`🫖${pot.}",
  '  <tea-pot .label=${"🫖" + pot.label}></tea-pot>${}🫖${pot.label}`;',
];

for (const [name, lineEnd] of Object.entries({ LF: "\n", CRLF: "\r\n" })) {
  const text = MAPPED.join(lineEnd);
  const mapped = async () => (await generate({ "src/pot.ts": text }))["src/pot.ts"];

  Deno.test(`with ${name} and emoji, every character of a script maps to its copy, and back`, async () => {
    const { script: file, code } = await mapped();
    assert.ok(code.text.length > text.length);
    for (let at = 0; at < text.length; at++) {
      const copies = code.offsetsOf({ file, at }).filter((offset) => code.isCopied(offset));
      assert.deepEqual(copies.map((offset) => [code.text[offset], code.spotAt(offset).at]), [[
        text[at],
        at,
      ]]);
    }
    assert.equal(code.spotAt(code.text.indexOf("__mortise.shown")), undefined);
    // Where an editor asks for the members of `pot`.
    const [dot] = code.offsetsOf({ file, at: text.indexOf(".}") });
    assert.match(code.text.slice(0, dot + 1), /\$\{pot\.$/);
  });

  Deno.test(`with ${name} and emoji, a name in markup maps to the code that spells it, and back`, async () => {
    const { script: file, code } = await mapped();
    for (
      const [before, word] of [["' + ", "label"], ["label.", "length"], ["<tea-pot .", "label"]]
    ) {
      const at = text.indexOf(before + word) + before.length;
      const offsets = code.offsetsOf({ file, at: at + 2 }).filter((one) => !code.isCopied(one));
      assert.ok(offsets.length, before + word);
      for (const offset of offsets) {
        assert.ok(code.text.startsWith(word, offset - 2), before + word);
        assert.equal(code.spotAt(offset).at, before.startsWith("<") ? at - ".".length : at);
      }
    }
  });
}

const withView = (markup) =>
  `import { Component } from "@mortise/core";
  import { view } from "@mortise/core/view";
  @Component({ selector: "tea-pot", template: view(\`{{ before }} ${markup} {{ after }}\`) })
  export class Pot { before = 1; inside = 2; after = 3; cups = [1]; }`;

for (
  const place of [
    "{{ ‸ }} {{ inside }}",
    '<p [title]="‸" [id]="inside"></p>',
    '<p title="{{ ‸ }} {{ inside }}"></p>',
    '<p (click)="‸" (keyup)="inside++"></p>',
    '<input [(value)]="‸" [id]="inside">',
    "@if (‸) { {{ inside }} }",
    "@for (cup of ‸; let i = index) { {{ cup + i + inside }} }",
    "@for (cup of cups; track ‸) { {{ inside }} }",
    "@let cup = ‸; {{ cup + inside }}",
    "@switch (‸) { @case (inside) {} }",
  ]
) {
  Deno.test(`in a view, a half-typed expression loses only its own check: ${place}`, async () => {
    for (const typed of ["cups.", "cups +", "cups ? 1", "cups[", "cups |>"]) {
      const text = withView(place.replace("‸", typed));
      const { script: file, code, reports } =
        (await generate({ "src/pot.ts": text }))["src/pot.ts"];
      assert.equal(reports.length, 1, typed);
      const start = text.indexOf(typed);
      assert.ok(
        start <= reports[0].spot.at && reports[0].spot.at <= start + typed.length + 1,
        typed,
      );
      assert.equal(syntaxErrorIn("pot.ts", code.text), undefined);
      // Each other name maps to code that spells it, and that code maps back.
      for (const word of ["before", "inside", "after"]) {
        const at = text.indexOf(word);
        const offsets = code.offsetsOf({ file, at }).filter((one) => !code.isCopied(one));
        assert.ok(offsets.some((one) => code.text.startsWith(word, one)), `${word}, with ${typed}`);
        for (const offset of offsets) assert.equal(code.spotAt(offset).at, at);
      }
    }
  });
}
