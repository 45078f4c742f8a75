// What a build leaves out for templates with no guard and components with a shadow root.
import assert from "node:assert/strict";
import { html, signal, svg } from "@mortise/core";
import { plainTemplate } from "@mortise/core/compiled";
import { leaveOutUnused } from "../../../src/tooling/ahead/lean/pass.ts";
import { runPasses } from "../../../src/tooling/ahead/run_passes.ts";
import { parse } from "../../../src/tooling/compiler/parse.ts";

const IMPORT = 'import { Component, html, svg } from "@mortise/core";';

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

Deno.test("only a component whose options show a shadow root does without light slots", async () => {
  const isLean = async (options) =>
    !!await compile(`${IMPORT} @Component(${options}) class A {} Component(${options}, A);`);
  for (const rest of ["", "styles", "shadow: true", 'shadow: { mode: "closed" } as const']) {
    assert.ok(await isLean(`{ selector: "a-b", ${rest} }`), rest);
  }
  for (const rest of ["shadow: false", "shadow", 'extends: "p"', "...more", "[key]: 1"]) {
    assert.ok(!await isLean(`{ selector: "a-b", ${rest} }`), rest);
  }
  assert.ok(!await isLean("options"));
});

Deno.test("the helpers are imported as the script imports Mortise", async () => {
  const code = await compile('import { html as h } from "jsr:@mortise/core@^0.1"; h`a`');
  assert.match(code, /from "jsr:@mortise\/core@\^0\.1\/compiled"/);
});
