// Which views a build compiles, and what it says of them. tests/view/ has how they then behave.
import assert from "node:assert/strict";
import { runPasses } from "../../../src/tooling/ahead/run_passes.ts";
import { compileViews } from "../../../src/tooling/ahead/views/pass.ts";
import { readModule } from "../../../src/tooling/compiler/module.ts";
import { parse } from "../../../src/tooling/compiler/parse.ts";

const IMPORT = 'import { view } from "@mortise/core/view";';

async function compile(source, mayImport = true) {
  const mistakes = [];
  const bundler = {
    mayImport: () => Promise.resolve(mayImport),
    resolve: () => Promise.resolve(undefined),
    fail: ({ line, column, text }) => mistakes.push(`${line}:${column}: ${text}`),
  };
  const code = (await runPasses("/app/a.ts", source, bundler, [compileViews]))?.code;
  if (code) assert.equal(parse("a.ts", code)?.errors.length, 0, code);
  return { code, mistakes };
}

Deno.test("a view is compiled if its markup and the names of its directives are constant", async () => {
  for (
    const source of [
      'view("<p>{{ a }}</p>")',
      'const A = "<p>", B = `${A}{{ a }}` as const; export const v = view(B + "</p>")',
      'export const A = "<p>{{ a }}</p>"; function make() { return view(A); }',
      'class A { v = view("<p>{{ a }}</p>"); other(view) {} }',
      'view("<p>{{ a }}</p>", { pipes: anyPipes() })',
      'view("<p *x>{{ a }}</p>", { directives: { x, "y-z": Y, w() {} } })',
      'const directives = { x }, o = { directives }; view("<p *x>{{ a }}</p>", o)',
    ]
  ) {
    const { code, mistakes } = await compile(IMPORT + source);
    assert.match(code ?? "", /html`<p>\$\{.*self\.a\b.*\}<\/p>`/, source);
    assert.deepEqual(mistakes, []);
  }
});

Deno.test("the helpers are imported as the script imports /view", async () => {
  for (
    const source of [
      'import { view as v } from "jsr:@mortise/core@^0.1/view"; v("a")',
      'import * as all from "jsr:@mortise/core@^0.1/view"; all.view("a")',
    ]
  ) assert.match((await compile(source)).code, /from "jsr:@mortise\/core@\^0\.1\/view\/compiled"/);
});

Deno.test("what only the running program knows is left to it, with no error", async () => {
  for (
    const source of [
      "view()",
      "view(...both)",
      "view(`<${tag}>`)",
      'let a = "<p>"; view(a)',
      'import a from "./a.ts"; view(a)',
      'import a from "./missing.html" with { type: "text" }; view(a)',
      "const a = b, b = a; view(a)",
      'const a = "<p>"; const make = ({ a }) => view(a)',
      'const a = "<p>"; { const a = other(); view(a); }',
      'const a = "<p>"; for (const a of all) view(a)',
      'function f(view) { view("<p>"); }',
      'function f() { view("<p>"); function view() {} }',
      'view("<p *x>", options)',
      'view("<p *x>", { ...options })',
      'view("<p *x>", { directives: all })',
      'view("<p *x>", { directives: { [name]: x } })',
      'view("<p *x>", { get directives() { return all; } })',
      'const all = {}; all.x = x; view("<p *x>", { directives: all })',
      'export const all = {}; view("<p *x>", { directives: all })',
      'const all = {}; export { all }; view("<p *x>", { directives: all })',
      'const a = "<p>"; namespace N { export const a = "<b>"; } namespace N { view(a); }',
      'const a = "<p>"; namespace N { export let a = "<b>"; } namespace N.Inner { view(a); }',
      'const o = {}; namespace N { view("<p *x>", o); } namespace N { export const o = all; }',
      'namespace N { export function view() {} } namespace N { view("<p>"); }',
      'view("<p>"',
    ]
  ) assert.deepEqual(await compile(IMPORT + source), { code: undefined, mistakes: [] }, source);
  const { code } = await compile(`// ${IMPORT}\nimport { view } from "other"; view("a")`);
  assert.equal(code, undefined);
  assert.equal((await compile(`${IMPORT} view("a")`, false)).code, undefined);
});

Deno.test("a mistake is told at its place in the script; so is that of the next view", async () => {
  const { mistakes } = await compile(`${IMPORT}
const HEAD = "\\u00e9\\n{{ a + }}";
view(\`<hr>\${HEAD}\`);
view(\`<hr>
  <p [ngClass]="a">\`);`);
  assert.deepEqual(mistakes, [
    "2:30: Expected expression after +",
    "5:6: [ngClass] is Angular's; write [class]",
  ]);
});

Deno.test("the script keeps its lines and its own names", async () => {
  const source = `${IMPORT}\nconst view$html = view(\`<p>\n\u2028{{ "\\n" }}\r\n</p>\`);\nlast();`;
  const { code } = await compile(source);
  assert.equal(code.split("\n").indexOf("last();"), source.split("\n").indexOf("last();"));
  assert.match(code, /html as view\$\$html/);
});

Deno.test("a row is one template with plain bindings, as a person would write it", async () => {
  const { code } = await compile(
    `${IMPORT} view('<li *for="let x of xs" [class.on]="x" [id]="x" (click)="f()">{{ x }}</li>')`,
  );
  const names = [...code.matchAll(/(\w+) as view\$/g)].map(([, name]) => name).sort();
  assert.equal(
    `${names}`,
    "callable,compiledView,failAt,html,loop,noListener,pending,requireMembers,respond,shown,valueOf",
  );
  assert.equal(code.match(/html`/g).length, 1);
});

Deno.test("a script is read no more often for having more views that share their options", async () => {
  async function readsWith(count) {
    const source = `${IMPORT} other(); const directives = { x }, options = { directives };` +
      'view("<p *x></p>", options);'.repeat(count);
    const module = readModule("a.ts", source);
    let reads = 0;
    const { type } = module.program.body[1];
    Object.defineProperty(module.program.body[1], "type", { get: () => (reads++, type) });
    const bundler = { mayImport: () => Promise.resolve(true) };
    const edits = await compileViews({ path: "a.ts", source, read: () => module }, bundler);
    assert.equal(edits.length, 1 + 2 * count);
    return reads;
  }
  assert.equal(await readsWith(20), await readsWith(2));
});
