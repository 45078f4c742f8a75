// The compiler with no DOM. A view compiles only as a component renders, so this calls it directly.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import jsep from "jsep";
import { compileView } from "../../src/view/compiler/compile_view.ts";
import { ViewSource } from "../../src/view/syntax/source.ts";
import { compileAhead } from "../support/compiled_view.ts";

function compile(text) {
  return compileView(new ViewSource(text));
}

/** A view that is one binding renders as its value, and an arrow function may assign. */
function evaluate(code, state, compiler = compileView) {
  return compiler(new ViewSource(`{{ () => (${code}) }}`))(state, {})()();
}

function makeState() {
  return {
    a: 2,
    b: -3.5,
    s: "x",
    z: 0,
    n: null,
    list: [1, 2],
    o: {
      a: 1,
      o: null,
      f() {
        return this.a;
      },
    },
    f: (x) => x,
  };
}

const join = (...parts) =>
  fc.tuple(...parts.map((part) => typeof part === "string" ? fc.constant(part) : part)).map((
    texts,
  ) => texts.join(""));
const oneOf = (list) => fc.constantFrom(...list.split(" "));

const { any: expressions } = fc.letrec((tie) => {
  const [any, operand, base] = ["any", "operand", "base"].map(tie);
  const target = oneOf("a z n s o.a list[0]");
  const shallow = { maxDepth: 4, depthIdentifier: "expression", depthSize: "large" };
  return {
    base: fc.oneof(
      shallow,
      oneOf(
        String.raw`a b s z n list o f true null undefined '' "}}" 'it\'s\n' "\u00e9\x41\u{1F600}"`,
      ),
      join("(", any, ")"),
      join("[", any, ", ...list, ", any, "]"),
      join("({ a, k: ", any, ", 'q': 1, [", any, "]: 2, ...o })"),
      join("`<${", any, "}\\t${ a }`"),
      join(base, oneOf(".a ?.a ?.o.a .length ?.[0] ?.f() .f?.() .o?.a.b")),
      join(base, "[", any, "]"),
      join("f(", any, ")"),
      join("list.map(", oneOf("b=> (x,b)=> ()=>"), any, ")"),
    ),
    operand: fc.oneof(
      shallow,
      oneOf("0 1 2.5 .5 1e3 a b"),
      base,
      join(oneOf("! - + ~ typeof"), " ", operand),
      join(
        operand,
        " ",
        oneOf("+ - * / % ** < <= > >= == != === !== && || ?? & ^ << >> >>>"),
        " ",
        operand,
      ),
      join(operand, " | (", any, ")"),
      join(target, oneOf("++ --")),
      join(oneOf("++ --"), target),
    ),
    any: fc.oneof(
      shallow,
      operand,
      join(operand, " ? ", any, " : ", any),
      join(target, " ", oneOf("= += -= *= **= >>= &&= ||= ??="), " ", any),
    ),
  };
});

Deno.test("an expression gives JavaScript's own result, and has the same effects", async () => {
  function outcome(run) {
    const state = makeState();
    try {
      return Deno.inspect([run(state), state], { depth: 20 });
    } catch {
      return "throws";
    }
  }
  let values = 0;
  const property = fc.property(expressions, (code) => {
    let native;
    try {
      native = new Function("state", `with (state) return (${code})`);
    } catch {
      // JavaScript wants brackets in `-a ** b` and `a ?? b || c`.
      fc.pre(false);
    }
    const expected = outcome(native);
    if (expected !== "throws") values++;
    assert.equal(outcome((state) => evaluate(code, state)), expected);
    assert.equal(outcome((state) => evaluate(code, state, compileAhead)), expected);
  });
  await fc.assert(property, { seed: 6, numRuns: 5000 });
  assert.ok(values > 3000, `only ${values} had a value`);
});

const SAMPLE = `<!-- c --><style>p { color: {{ c }} }</style>@let t = { a: \`\${b}\` };
<ul #list [class.a]="a && b" (click)="n++; f(x => x)"><li *for="let x of xs; track x.id; let i = index">{{ x |> slice:1:2 }}</ul>
@if (a) { <input [(value)]='u.name' id=a> } @else if (b) { &amp; } @else { <svg><g/></svg> }
@switch (a) { @case (1) { {{ row(1) }} } @default { me@example.com } } <template #row let-x>{{ x }}</template>
@for (let x of xs) { <b *if="x; else row" style="top: {{ x }}px"></b> } @empty { none }`;

function assertCompilesOrLocates(text) {
  try {
    compile(text);
  } catch (error) {
    const [, line, column] =
      error.message.match(/^View, line (\d+), column (\d+): .+\n.*\n\s*\^$/s) ??
        assert.fail(error.stack);
    assert.ok(column <= text.split(/\r\n?|\n/)[line - 1].length + 1);
  }
}

Deno.test("every truncation of a view compiles or gives a located error", () => {
  assert.equal(typeof document, "undefined");
  compile(SAMPLE);
  for (let at = 0; at < SAMPLE.length; at++) {
    assertCompilesOrLocates(SAMPLE.slice(0, at));
    assertCompilesOrLocates(SAMPLE.slice(at));
  }
});

/** The markup and the values of a render, or its error. */
function rendered(compiler, text) {
  const state = { ...makeState(), b: 1, c: "red", xs: [{ id: 1 }], x: [3], u: { name: "" } };
  function plain(value) {
    if (typeof value === "function") return `a function of ${value.length}`;
    if (!Array.isArray(value?.values)) return value;
    const [, key, row] = value.values;
    const isLoop = !value.strings && typeof row === "function";
    const rows = isLoop ? [key?.([1, 2], 0), plain(row([1, 2], 0))] : [];
    return [value.strings?.join("…"), value.values.map(plain), rows];
  }
  const source = new ViewSource(text);
  try {
    return Deno.inspect(
      plain(compiler(source)(state, { tag: "x-y" })()),
      { depth: 20 },
    );
  } catch (error) {
    // The engine's own messages quote the code.
    return error instanceof SyntaxError ? error.message : error.name;
  }
}

Deno.test("random input compiles or gives a located error, and the same in a build", async () => {
  const word = fc.constantFrom(
    ...new Set(SAMPLE.match(/[@*]?\w+|\{\{|\}\}|[^]/g)),
    "...",
    "constructor",
    "()",
    "\\",
  );
  const noise = fc.oneof(fc.string({ unit: word, maxLength: 8 }), fc.string({ unit: "binary" }));
  const damaged = fc.tuple(fc.nat(SAMPLE.length), fc.nat(6), noise)
    .map(([at, cut, text]) => SAMPLE.slice(0, at) + text + SAMPLE.slice(at + cut));
  const code = fc.string({
    unit: oneOf("a 1 . ... ( ) [ ] { } ` ${ ' , ; : ? ?. => = ++ |> - typeof"),
  });
  const texts = fc.oneof(
    damaged,
    fc.string({ unit: word, maxLength: 60 }),
    join("{{ ", code, " }}"),
    join('<a (b)="', code, '">'),
  );
  let templates = 0;
  const property = fc.property(texts, (text) => {
    assertCompilesOrLocates(text);
    const expected = rendered(compileView, text);
    if (expected.startsWith("[")) templates++;
    assert.equal(rendered(compileAhead, text), expected);
  });
  await fc.assert(property, { seed: 6, numRuns: 5000 });
  assert.ok(templates > 1000, `only ${templates} gave a template`);
});

Deno.test("long runs of one piece neither hang nor overflow the stack", () => {
  const pieces = [
    "<",
    "<a ",
    "</",
    "{{",
    "{",
    "@if (",
    "@if ",
    "@let ",
    "<!--",
    " ",
    "/",
    "'",
    "\\",
    "&#",
    "<li>",
    "a=",
    "<p>",
    "@let a=1;",
    " *if=a",
  ];
  for (const start of ["", "<a ", "<a b=", "{{ '", "@if (a) {", "<style>", "@else"]) {
    for (const piece of pieces) {
      assertCompilesOrLocates(start + piece.repeat(200_000 / piece.length) + ">");
    }
  }
  for (const piece of ["(", "[", "!", "a=>", "a+", "a.", "a?a:", "{a:", "`${", "...", "a|>"]) {
    assertCompilesOrLocates(`<a (b)="${piece.repeat(1990 / piece.length)}a">`);
  }
});

Deno.test("a view past a limit is refused, with the limit", () => {
  compile("x".repeat(250_000));
  compile("<b>".repeat(100) + "x");
  assert.throws(() => compile("x".repeat(250_001)), /may have 250000 characters/);
  for (const piece of ["<b>", "@if (a) {", "@let a = 1;", "@let a = 1; @for (let x of a) {"]) {
    assert.throws(() => compile(piece.repeat(102)), /nests over 100 deep/);
  }
  assert.throws(() => compile(`<b ${"*for='let x of a' ".repeat(5000)}>`), /nests over 100 deep/);
  assert.throws(
    () => compile(`{{ ${"(".repeat(101)}a${")".repeat(101)} }}`),
    /nests over 100 deep/,
  );
  assert.throws(() => compile(`{{ ${"a + ".repeat(500)}a }}`), /over 2000 characters/);
});

Deno.test("views leave an app's own jsep as it was, and do not run its hooks", () => {
  assert.deepEqual(Object.keys(jsep.plugins.registered), ["ternary"]);
  for (const code of ["{ a: 1 }", "a = 1", "a |> b", "`a`"]) assert.throws(() => jsep(code));
  jsep.hooks.add("gobble-token", () => assert.fail("a view ran the app's hook"));
  try {
    assert.equal(evaluate("a + 1", { a: 1 }), 2);
  } finally {
    jsep.hooks["gobble-token"].pop();
  }
});

Deno.test("a style binding gives its attribute with no DOM", () => {
  const render = compile(`<p style="top: 0" [style.width.px]="2" [style.color]="c">`)({
    c: "red;x:y",
  }, {});
  const [{ _$litDirective$: Style, values }] = render().values;
  assert.equal(new Style({ type: 1 }).render(...values), "top: 0;width:2px;color:red\\3b x:y");
});
