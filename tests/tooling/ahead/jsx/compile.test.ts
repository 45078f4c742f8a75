import assert from "node:assert/strict";
import { compiled, jsxIn } from "./support.ts";

const IMPORTS = `import { Component, each, html, model } from "@mortise/core";
  import { Card, other } from "./card.tsx";`;

/** A module with one component, which has these members. */
function moduleWith(members, rest = "") {
  return `${IMPORTS} @Component({ selector: "a-b" }) export class A { ${members} } ${rest}`;
}

/** What a tree that `render` returns becomes. */
function templateOf(jsx) {
  const code = compiled(moduleWith(`go() {} render() { return /*<*/${jsx}/*>*/; }`));
  return /\/\*<\*\/\((.*)\)\/\*>\*\//s.exec(code)[1].replaceAll("$jsx_", "");
}

const TEMPLATES = {
  "fixed props are markup, and a method is a plain listener": [
    '<a class="x" hidden tabIndex={0} inert={false} onClick={this.go} title={t}>Hi {name}</a>',
    'html`<a class="x" hidden tabIndex="0" @click=${this.go} title=${attribute(t)}>Hi ${child(name)}</a>`',
  ],
  "a style is bound, so that a strict CSP allows it": [
    '<p style="order: 1" />',
    'html`<p style=${style("order: 1")}></p>`',
  ],
  "what a guard would refuse is bound": [
    '<a href=" java\tscript:go()" onClick="go()"><iframe srcdoc="x" src="/a" /></a>',
    'html`<a href=${" java\\tscript:go()"} onclick=${"go()"}><iframe srcdoc=${"x"} src="/a"></iframe></a>`',
  ],
  "text cannot end the template or become markup": [
    '<p title="&quot;`">{"<b>${x}\\\\"}</p>',
    'html`<p title="&quot;\\`">&lt;b&gt;\\${x}\\\\</p>`',
  ],
  "what the parser would move has a template of its own": [
    "<table><tr><td /></tr>text</table>",
    'html`<table>${(html`<tr><td></td></tr>`)}${"text"}</table>`',
  ],
  "a row that lands in SVG is an svg template, with its key": [
    "<svg>{all.map((r) => <a key={r} />)}</svg>",
    "html`<svg>${child(all.map((r) => (withKey(svg`<a></a>`, r))))}</svg>`",
  ],
  "a directive of Mortise's stands on the element": [
    "<input use={model(name)} />",
    "html`<input ${model(name)}>`",
  ],
};

for (const [name, [jsx, expected]] of Object.entries(TEMPLATES)) {
  Deno.test(name, () => assert.equal(templateOf(jsx), expected));
}

/** The tags that have to stay JSX, the component's members, and the rest of its module. */
const LEFT = {
  "branches with other tags": ["", "render() { return <p>{a ? <b /> : <i />}</p>; }"],
  "branches with one tag": ["b u b", "render() { return <p>{a ? <b><u /></b> : <b />}</p>; }"],
  "branches with other keys": ["", 'render() { return a ? <b key="1" /> : <b key="2" />; }'],
  "returns with one tag": [
    "p p",
    "render() { if (a) return <p />; if (b) return <i />; return <p />; }",
  ],
  "a branch that may be any JSX": ["b", "render() { return <p>{a ? <b /> : other()}</p>; }"],
  "two lists for one place": [
    "b b",
    "render() { return a ? x.map(() => <b />) : y.map(() => <b />); }",
  ],
  "two functions for one place": [
    "",
    "render() { return <p>{a ? <In /> : <Up />}</p>; }",
    "const In = () => <input />; function Up() { return <input />; }",
  ],
  "one function twice for one place": [
    "In In input",
    "render() { return <p>{a ? <In a /> : <In />}</p>; }",
    "const In = () => <input />;",
  ],
  "a function that each render makes": [
    "In input",
    "render() { return <p>{make()}</p>; }",
    "function make() { return <In />; function In() { return <input />; } }",
  ],
  "the rows of a list with no key": ["", "render() { return each(x, () => <li />); }"],
  "a function of the module": ["", "render() { return <Dot />; }", "const Dot = () => <a />;"],
  "an exported function": ["a", "render() { return <Dot />; }", "export const Dot = () => <a />;"],
  "a function that is passed on": [
    "a",
    "render() { return <Dot />; }",
    "const Dot = () => <a />; other({ Dot });",
  ],
  "a method that decorate may wrap": [
    "a",
    "dot() { return <a />; } render() { return <p>{this.dot()}</p>; }",
    "decorate(A, { dot: other });",
  ],
  "a function that is replaced": [
    "Dot a",
    "render() { return <Dot />; }",
    "function Dot() { return <a />; } Dot = other;",
  ],
  "a function in both namespaces": [
    "a",
    "render() { return <p><Dot /><svg><Dot /></svg></p>; }",
    "const Dot = () => <a />;",
  ],
  "a function that a local hides": [
    "a",
    "render(dot) { return dot(); }",
    "const dot = () => <a />;",
  ],
  "a function that calls itself": [
    "",
    "render() { return li(x); }",
    "const li = (n) => <li>{n.all.map(li)}</li>;",
  ],
  "a constant of the render": ["", "render() { const h = <h1 />; return <p>{h}</p>; }"],
  "a constant of the module": ["h1", "render() { return <p>{h}</p>; }", "const h = <h1 />;"],
  "a method for rows": ["", "row() { return <li />; } render() { return each(x, y, this.row); }"],
  "a method that is also a prop": [
    "li",
    "row() { return <li />; } render() { return <p a={this.row}>{this.row()}</p>; }",
  ],
  "a method that is looked up": [
    "li p",
    "row() { return <li />; } render() { return <p>{this.row()}{this[a]()}</p>; }",
  ],
  "a protected method": [
    "li",
    "protected row() { return <li />; } render() { return this.row(); }",
  ],
  "a render that a subclass calls": [
    "p",
    "render() { return <p />; }",
    "class B extends A { render() { return super.render(); } }",
  ],
  "a method that a subclass overrides": [
    "li b b",
    "row() { return <li />; } render() { return <p>{a ? <b /> : this.row()}</p>; }",
    "class B extends A { row() { return <b />; } }",
  ],
  "a method that a subclass's field overrides": [
    "li b",
    "row() { return <li />; } render() { return <p>{this.row()}</p>; }",
    "class B extends A { row = () => <b />; }",
  ],
  "a #method with a namesake in a subclass": [
    "b",
    "#row() { return <li />; } render() { return <p>{this.#row()}</p>; }",
    "class B extends A { #row() { return <b />; } }",
  ],
  "a function that a merged namespace hides": [
    "a b",
    "",
    `const dot = () => <a />; namespace N { export const dot = () => <b />; }
     namespace N { @Component({ selector: "c-d" }) class C { render() { return dot(); } } }`,
  ],
  "a spread": ["p", "render() { return <p {...all}><b /></p>; }"],
  "a value before its limits": ["input", "render() { return <input value={a} max={b} />; }"],
  "the children of an import": ["b", "render() { return <Card><b /></Card>; }"],
  "the children of a component of the module": ["", "render() { return <A><b /></A>; }"],
  "a prop's value": ["b", "render() { return <A head={<b />} />; }"],
  "a tag that is a variable": ["Tag b", "render(Tag) { return <Tag><b /></Tag>; }"],
  "a template's content": ["template b", "render() { return <p><template><b /></template></p>; }"],
  "JSX inside html": ["b", "render() { return html`<svg>${<b />}</svg>`; }"],
  "a class that is no component": ["b", "", "class B { render() { return <b />; } }"],
};

for (const [name, [tags, members, rest]] of Object.entries(LEFT)) {
  Deno.test(`${name}: ${tags ? "the run-time path" : "compiled"}`, () => {
    assert.equal(jsxIn(compiled(moduleWith(members, rest))).join(" "), tags);
  });
}

Deno.test("another library's Component is left alone", () => {
  const source = moduleWith("render() { return <p />; }").replace("@mortise/core", "@stencil/core");
  assert.equal(compiled(source), source);
});

Deno.test("every expression stays on its line, and the module's own names are safe", () => {
  const source = moduleWith(
    `render() { return <p\r\n a={first}>\n text\n {(0, second)} <Card\n b="1\n2" c={third} />\n</p>; }`,
    "\nconst $jsx_html = last;",
  );
  const code = compiled(source);
  const lines = (text) =>
    ["first", "second", "third", "last"].map((word) => text.split(word)[0].split("\n").length);
  assert.deepEqual(lines(code), lines(source));
  assert.deepEqual(jsxIn(code), []);
  assert.match(code, /child\(\s*\(0, second\)\)[^]*html as \$jsx_\$html/);
});
