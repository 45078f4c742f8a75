// Each program is built with and without the pass for decorators, and has to report the same.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as mortise from "@mortise/core";
import { compileDecorators } from "../../../src/tooling/ahead/decorators/pass.ts";
import { runPasses } from "../../../src/tooling/ahead/run_passes.ts";
import { bundle, runDeno, stopBundler } from "../../support/bundle.ts";

const root = Deno.makeTempDirSync();
Deno.test.afterAll(() => Deno.removeSync(root, { recursive: true }));

const IMPORT = `import { Component, html, HostBinding, inject, Injectable, Listen, Method, Output,
  Prop, Reactive, settled, signal, State, Watch } from "@mortise/core";\n`;

async function compile(source, { mayImport = true, folder = root } = {}) {
  const bundler = {
    project: { root: folder },
    setsEmptyFields: true,
    mayImport: () => Promise.resolve(mayImport),
  };
  const code = (await runPasses(join(folder, "a.ts"), source, bundler, [compileDecorators]))?.code;
  if (code) assert.equal(code.split("\n").length, source.split("\n").length, code);
  return code;
}

/** What a program passes to `log`. A class named `Base` comes from a module of its own. */
async function logOf(main, base, useDefineForClassFields) {
  const files = { "main.ts": main, "base.ts": base };
  for (const [name, code] of Object.entries(files)) Deno.writeTextFileSync(join(root, name), code);
  const contents = 'import "@mortise/core/testing"; import "./main.ts";';
  const code = await bundle("", {
    entryPoints: undefined,
    stdin: { contents, resolveDir: root },
    minify: true,
    define: { log: "console.log" },
    compilerOptions: { useDefineForClassFields },
  }).finally(stopBundler);
  const file = join(root, "bundle.js");
  Deno.writeTextFileSync(file, code);
  return await runDeno(["run", "-A", "--no-config", pathToFileURL(file).href]);
}

const BASE = `${IMPORT}
  export abstract class Base {
    @Prop() inherited = 1;
    @Watch("inherited") protected heard(next) { log("base heard", next) }
    abstract render(): unknown;
  }`;

const MAIN = `${IMPORT}
  import { Base } from "./base.ts";
  const noted = (name, value) => (log("evaluated", name), value);
  const failure = (make) => { try { make() } catch (error) { return error.message } };

  @Injectable() @Reactive()
  class Basket {
    items = [];
    @Watch("count") counted(next) { log("basket has", next) }
    get count() { return this.items.length }
  }
  export @Injectable() class Tally { @State() count = 0; @State() accessor other = 0 }
  @Injectable() class Kept { @State() accessor count = 0 }

  // Already in the page, so it is constructed as soon as its class is defined.
  document.body.innerHTML = '<a-card size="3" inherited="4"></a-card>';

  @Component(noted("options", {
    selector: "a-card",
  }))
  export default class Card extends Base {
    static limit = signal(2);
    static #made = 0;
    #secret = noted("secret", "s")
    @Prop(noted("size", { reflect: true })) public size = 1
    @HostBinding("attr.order") field = noted("field", "field")
    @HostBinding("attr.order") get getter() { return "getter" }
    @Prop({ type: Number })
    // A comment between a decorator and its member.
    readonly optional?: number;
    plain?: string;
    sure!: string
    declare absent: string;
    @Output() chosen!: unknown
    @State() pair = (noted("pair", 0), 5);
    @State() empty;
    @Prop() accessor stored = this.size + 1;
    @Prop() "quoted-name" = "q";
    @Prop() get twice() { return this.size * 2 }
    set twice(value) { this.size = value / 2 }
    basket = inject(Basket);
    constructor() { super(); log(Object.keys(this), ++Card.#made, Card.limit.value, Card.name) }
    @Method() async later() { return this.#secret }
    @Method() *each() { yield this.pair }
    @Method()
    async *both() { yield this.stored }
    @Watch("size") @Watch("twice")
    @(Listen("click")) changed(next) { log("changed", next.type ?? next) }
    @Method() add() { this.basket.items.push(1); this.pair++ }
    render() { return html\`\${this.size} \${this.pair} \${this.stored} \${this.inherited}\` }
  }

  await settled();
  const card = document.querySelector("a-card");
  card.twice = 10;
  card.inherited = 7;
  card.stored = 9;
  card.add();
  card.click();
  await settled();
  log(card.outerHTML, card.shadowRoot.textContent, card.constructor.observedAttributes);
  log(await card.later(), [...card.each()], await card.both().next(), card["quoted-name"]);
  log(failure(() => new Tally()), failure(() => new Kept()));
  const Inline = Component({ selector: "an-inline" }, class Named { @Prop() size = 8 });
  log(Inline.name, document.createElement("an-inline").size);
  log(Basket.name, Object.getPrototypeOf(Basket).name);
  new Basket().items.push(1);
  log(failure(() => new class Sub extends Basket {}()));
  log(Object.getPrototypeOf(Card[Symbol.metadata]) === Base[Symbol.metadata]);`;

for (const defines of [true, false]) {
  const fields = defines ? "defined" : "assigned";
  Deno.test(`compiled decorators behave as standard ones do, with ${fields} fields`, async () => {
    const [main, base] = [await compile(MAIN), await compile(BASE)];
    // With the compiler's helpers, the minifier renames a class expression. The pass keeps its name.
    const withName = (log) => log.replace(/^[\w$]+ 8$/m, "Named 8");
    const expected = withName(await logOf(MAIN, BASE, defines));
    assert.match(expected, /order="field".* 5 6 9 7 /);
    assert.match(expected, /Tally is made by new.* Kept is made by new/);
    for (const [one, other] of [[main, base], [main, BASE], [MAIN, base]]) {
      const log = await logOf(one, other, defines);
      assert.equal(one === MAIN ? withName(log) : log, expected);
    }
  });
}

Deno.test("every decorator that Mortise exports is compiled", async () => {
  const isDecorator = (name) =>
    /^[A-Z][a-z]/.test(name) && /^function\b/.test(String(mortise[name])) &&
    !/^(Signal|Computed|Effect)$/.test(name);
  const names = Object.keys(mortise).filter(isDecorator);
  assert.ok(names.length >= 16);
  for (const name of names) {
    const imported = `import { ${name} as A } from "@mortise/core";`;
    const onClass = await compile(`${imported} @A() class B {}`);
    assert.ok(!onClass !== !await compile(`${imported} class B { @A() b; }`), name);
  }
});

Deno.test("a file with one class in doubt is left as it is", async () => {
  const sure = `${IMPORT} @Injectable() class Sure {}`;
  assert.ok(await compile(sure));
  for (
    const source of [
      "@other() class A {}",
      "class A { @Prop() @other a = 1 }",
      "class A { @inject(B) a }",
      "class A { @Prop a = 1 }",
      "function make(Prop) { class A { @Prop() a = 1 } }",
      "class A { @Prop() static a = 1 }",
      "class A { @State() #a = 1 }",
      "class A { @State() accessor #a = 1 }",
      "class A { @Prop() [key] = 1 }",
      "class A { @Prop() declare a: string }",
      "const A = @Injectable() class {}",
      "const A = class { @Prop() a = 1 }",
      "use(class { @Prop(await options) a = 1 })",
      "export default @Injectable() class {}",
      "namespace N { @Reactive() export class A {} }",
      "@Injectable() class A { static { start(); } }",
      "@Injectable() class A { static only = new A(); }",
      "@Injectable() class A { static title = this.name; }",
      "@Injectable() class A { static only = find(); } function find() { return inject(A); }",
      "@Injectable() class A { static name = 'B'; }",
      "@Reactive() class A { static count = 0; }",
      "@Reactive() class A { copy() { return new A(); } }",
      "@Injectable() class A { @State() a = this.b.c; constructor(private b) {} }",
      "@Injectable() class A { constructor(@other() b) {} }",
    ]
  ) assert.equal(await compile(sure + source), undefined, source);
  assert.equal(await compile(sure, { mayImport: false }), undefined);
});

Deno.test("a project with experimentalDecorators is left to its compiler", async () => {
  const folder = Deno.makeTempDirSync({ dir: root });
  const settings = { compilerOptions: { experimentalDecorators: true } };
  Deno.writeTextFileSync(join(folder, "tsconfig.json"), JSON.stringify(settings));
  assert.equal(await compile(BASE, { folder }), undefined);
});

Deno.test("the lean pass's stand-ins count as Mortise's, under the script's own spelling", async () => {
  const code = await compile(`import { any as $any } from "jsr:@mortise/core@^0.1/compiled";
    @$any({}, []) class A { @$any() a = 1 }`);
  assert.match(code, /ClassDecorators \} from "jsr:@mortise\/core@\^0\.1\/compiled"/);
  assert.doesNotMatch(code, /@\$any/);
});
