// What a build leaves out for a template, a component and a prop that do not need it.
import assert from "node:assert/strict";
import { html, signal, svg } from "@mortise/core";
import { plainTemplate } from "@mortise/core/compiled";
import { leaveOutUnused } from "../../../src/tooling/ahead/lean/pass.ts";
import { runPasses } from "../../../src/tooling/ahead/run_passes.ts";
import { parse } from "../../../src/tooling/compiler/parse.ts";

const IMPORT = 'import { Component, decorate, html, Prop, svg } from "@mortise/core";';

async function compile(source, mayImport = true) {
  const bundler = { mayImport: () => Promise.resolve(mayImport) };
  const code = (await runPasses("/app/a.ts", source, bundler, [leaveOutUnused]))?.code;
  if (code) assert.equal(parse("a.ts", code)?.errors.length, 0, code);
  return code;
}

Deno.test("a template with no guard gives what html gives", async () => {
  const bound = signal(1);
  for (
    const template of [
      "html`<p>text</p>`",
      "html`<p title=${a} ?hidden=${[a]} @click=${a}>${a} ${[a, [a]]}</p>`",
      "html`<a-b .items=${[a]} .one=${a}>${html`${[a]}`}</a-b>`",
      'svg`<g class="${a} ${[a]}">${[a]}</g>`',
      `html\`<p title=\${[a]}>${"${[a]}".repeat(40)}</p>\``,
    ]
  ) {
    const code = await compile(`${IMPORT} result = ${template};`);
    assert.doesNotMatch(code, /\b(html|svg)`/);
    const body = `let result; ${code.replace(/import .*?;/g, "")}; return result`;
    assert.deepEqual(
      new Function("a", "$leanplainTemplate", body)(bound, plainTemplate),
      new Function("a", "html", "svg", `return ${template}`)(bound, html, svg),
    );
  }
});

Deno.test("a template that needs a rule, or may not be Mortise's, is left as it is", async () => {
  for (
    const source of [
      "html`<a href=${a}></a>`",
      "html`<p .innerHTML=${a}></p>`",
      "html`<p onclick=${a}></p>`",
      "html`<p ref=${a}></p>`",
      "html`<p ${a}></p>`",
      "html`<input .value=${a}>`",
      "html`<script>${a}</script>`",
      "svg`<a xlink:href=${a}></a>`",
      "html`<a-b user=${a}></a-b>`",
      'html`<a-b>${a}<p slot="b"></p></a-b>`',
      "html`<template>${a}</template>${a}`",
      "html`<form><form id=${a}></form></form>${a}`",
      "html`<div><td id=${a}></td></div>${a}`",
      "html`\\01`",
      `html\`${"${a}".repeat(30)}<p title=\${a}></p>\``,
      "const tag = withStatic(html); tag`<${a}></${a}>`; withStatic(svg)`<${a} />`",
      "function other(html) { return html`<p></p>`; }",
    ]
  ) assert.equal(await compile(IMPORT + source), undefined, source);
  assert.equal(await compile('import { html } from "lit"; // @mortise/core\nhtml`a`'), undefined);
  assert.equal(await compile(IMPORT + "html`a`", false), undefined);
});

/** The features that the first call gets, or "all" if it stays one of `Component`. */
async function featuresIn(source) {
  const list = /componentWith\(\[(.*?)\]/.exec(await compile(IMPORT + source) ?? "");
  return list?.[1].replaceAll("$lean", "") ?? "all";
}

Deno.test("a component gets the features that its options name, and all of them in doubt", async () => {
  for (
    const [rest, expected] of Object.entries({
      "": "",
      "deps: [B], providers, register: false, template, elements": "",
      "shadow: true": "",
      'shadow: { mode: "closed" } as const': "",
      'extends: "p", shadow: true': "",
      'styles: "p { margin: 0 }"': "",
      "styles": "checkedStyles",
      'styles: "@import url(a.css);"': "checkedStyles",
      "selector": "checkedTag",
      'selector: "ab"': "checkedTag",
      "shadow: false": "lightDom",
      'extends: "p"': "lightDom",
      "root": "rootStyles",
      "formAssociated: true": "formAssociated",
      "shadow": "all",
      "shadow: { ...more }": "all",
      'shadow: { mod: "open" }': "all",
      'style: ""': "all",
      "...more": "all",
      "[key]: 1": "all",
      "__proto__: base": "all",
    })
  ) {
    const options = `{ selector: "a-b", ${rest} }`;
    assert.equal(await featuresIn(`@Component(${options}) class A {}`), expected, rest);
    assert.equal(await featuresIn(`Component(${options}, class {});`), expected, rest);
  }
  assert.equal(await featuresIn("@Component(options) class A {}"), "all");
  assert.equal(await featuresIn('Component({ selector: "a-b" }, imported);'), "all");
});

Deno.test("a class that may have ObservedProperties has them read", async () => {
  const call = 'Component({ selector: "a-b" }';
  for (
    const source of [
      `@${call}) class A { static ObservedProperties = ["a"]; }`,
      `@${call}) class A extends Base {}`,
      `@${call}) @other class A {}`,
      `@${call}) class A { static [key] = ["a"]; }`,
      `@${call}) class A { static { describe(this); } }`,
      `@${call}) class A { static done = describe(this); }`,
      `class A {} describe(A); ${call}, A);`,
      `export const tagged = ${call});`,
    ]
  ) assert.equal(await featuresIn(source), "observedProperties", source);
});

Deno.test("only a prop that is neither reflected nor native does without that code", async () => {
  const isPlain = async (options, name) => {
    const decorated = await compile(`${IMPORT} class A { @Prop(${options}) ${name} = 1; }`);
    const described = await compile(
      `${IMPORT} decorate(class { ${name} = 1; }, { ${name}: Prop(${options}) });`,
    );
    assert.equal(!!decorated, !!described, options);
    return !!decorated;
  };
  for (const options of ["", "{ type: Number }", '{ attribute: "b" }', "{ reflect: false }"]) {
    assert.ok(await isPlain(options, "itemCount"), options);
  }
  for (
    const options of [
      "{ reflect: true }",
      "{ reflect }",
      "{ type: Set }",
      "{ typ: Number }",
      "more",
      '{ attribute: "translate" }',
    ]
  ) assert.ok(!await isPlain(options, "itemCount"), options);
  for (const name of ["hidden", "tabIndex", "disabled", "ariaLabel"]) {
    assert.ok(!await isPlain("", name), name);
  }
});

Deno.test("the helpers are imported as the script imports Mortise", async () => {
  const code = await compile('import { html as h } from "jsr:@mortise/core@^0.1"; h`a`');
  assert.match(code, /from "jsr:@mortise\/core@\^0\.1\/compiled"/);
});
