// Components whose JSX is drawn at random. Few tags are likely, so that places often have rivals.
import * as fc from "fast-check";

const SEED = Number(Deno.env.get("MORTISE_SEED") ?? 18);
const COUNT = 120;

const words = (text) => fc.constantFrom(...text.split(" "));

const htmlTag = fc.oneof(
  { weight: 3, arbitrary: words("p b div") },
  { weight: 2, arbitrary: words("a button li ul h1 table tbody tr td select option pre input") },
  words("textarea form dd random-imported x-unknown Local Light Imported Box Part Fragment Tag"),
);
const svgTag = words("g a circle text foreignObject title Part");

const value = fc.constantFrom(
  ...["", '="a &amp; &quot;b` ${c}\\"', "={0}", "={false}", "={null}", "={s.value}", "={s.value}"],
  ...["={s.signal}", '={s.a ? "x" : "y"}', "={s.b && s.n}"],
);
const prop = fc.oneof(
  fc.tuple(words("title class className hidden aria-busy label itemCount value checked"), value)
    .map((pair) => pair.join("")),
  fc.constantFrom(
    ...["key={s.n}", 'key="k"', "key={s.b ? 1 : null}", "{...s.props}", 'href="javascript:void 0"'],
    ...['style="order: 1"', "style={{ order: s.n }}", "use={spread(s.props)}", 'slot="top"'],
    ...["onClick={hear}", "onKeyDown={(event) => hear(event)}", "onKeyDown={s.a && hear}"],
    ...["on:Odd={hear}", "onOdd={hear}", "ref={(node) => hear({ type: node.localName })}"],
  ),
);
const props = fc.uniqueArray(prop, { maxLength: 3, selector: (text) => text.split("=")[0] })
  // A key has to stand before a spread.
  .map((list) => list.toSorted((a, b) => b.startsWith("key") - a.startsWith("key")));

const text = fc.constantFrom(
  ...["a", " b ", "\n  c\n  d &nbsp;\n", "&lt;i&gt; &amp;amp; `$", '{"\\n"}', '{"{x}"}', "{/* */}"],
);
const leaf = fc.constantFrom(
  ...[
    "s.value",
    "s.signal",
    "null",
    '"text"',
    "foreign(s.n)",
    "s.ids.map(foreign)",
    "html`<i></i>`",
  ],
);

/** JSX, and the expressions around it, down to `depth`. `calls` are the module's own. */
function jsx(depth, isSvg, calls) {
  const tag = (isSvg ? svgTag : htmlTag).filter((name) => name !== "Part" || calls);
  const fits = (prop) => !isSvg || !prop.startsWith("checked");
  const write = ([name, props, children]) =>
    `<${name} ${props.filter(fits).join(" ")}>${children.join("")}</${name}>`;
  if (!depth) {
    const element = fc.tuple(tag, props, fc.array(text, { maxLength: 1 })).map(write);
    return { element, expression: fc.oneof(element, element, leaf) };
  }
  const inner = jsx(depth - 1, isSvg, calls);
  const childrenOf = ({ element, expression }) =>
    fc.array(fc.oneof(text, element, element, expression.map((code) => `{${code}}`)), {
      maxLength: 3,
    });
  const children = childrenOf(inner);
  const element = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(tag, props, children).map(write) },
    children.map((list) => `<>${list.join("")}</>`),
    childrenOf(jsx(depth - 1, true, calls)).map((list) =>
      `<svg viewBox="0 0 1 1">${list.join("")}</svg>`
    ),
  );
  const keyed = element.map((code) => code.replace(/^<([\w-]+) (?![^>]*key=)/, "<$1 key={id} "));
  const expression = fc.oneof(
    element,
    leaf,
    element.map((code) => `s.b && ${code}`),
    fc.tuple(words("s.a s.b"), element, fc.oneof(element, inner.expression))
      .map(([test, yes, no]) => `${test} ? ${yes} : (${no})`),
    fc.oneof(element, keyed).map((row) => `s.ids.map((id) => ${row})`),
    element.map((row) => `each(s.ids, (id) => id, (id) => ${row})`),
    ...calls ? [words("this.part(s) Part({s})")] : [],
  );
  return { element, expression };
}

const view = jsx(2, false, true);
const part = jsx(1, false, false).expression;

const program = fc.tuple(view.element, fc.option(view.expression, { freq: 2 }), part, part).map((
  [main, early, ofFunction, ofMethod],
) =>
  `(selector, state, hear) => {
    const Part = ({ s = state.value }) => { const Tag = s.a ? "p" : "b"; return ${ofFunction}; };
    Component({ selector }, class {
      part(s) { const Tag = "p"; return ${ofMethod}; }
      render() {
        const s = state.value, Tag = s.a ? "p" : "b";
        ${early ? `if (s.n === 2) return ${early};` : ""}
        return ${main};
      }
    });
  }`
);

/** A module that exports `programs`, each with its source and a function that defines it. */
export async function randomModule() {
  const programs = await fc.sample(program, { seed: SEED, numRuns: COUNT });
  return `import { Component, each, html, spread } from "@mortise/core";
    import { Fragment } from "@mortise/core/jsx-runtime";
    import { Box, foreign, Imported } from "./random_imports.tsx";

    const own = \`random-\${globalThis.copies = (globalThis.copies ?? 0) + 1}\`;
    class Local extends Imported {}
    class Light { render() { return html\`<slot name="top"></slot>|<slot></slot>\`; } }
    Component({ selector: \`\${own}-local\` }, Local);
    Component({ selector: \`\${own}-light\`, shadow: false }, Light);

    export const programs = [${programs.map((code) => `[${JSON.stringify(code)}, ${code}]`)}];`;
}
