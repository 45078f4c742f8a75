// Writes the cases as a user would, in each syntax, so that the build and the checker can read them too.
import { CASES } from "./cases.ts";

const IN_SVG = /^(use|animate)$/;

const bare = (name) => name.replace(/^[.?]/, "");

function markup(tag, attributes) {
  const element = `<${tag} data-case ${attributes}>${tag === "input" ? "" : `</${tag}>`}`;
  return IN_SVG.test(tag) ? `<svg>${element}</svg>` : element;
}

function inHtml(tag, attributes) {
  return ["", `render() { return html\`${markup(tag, attributes)}\`; }`];
}

/** Each gives a component's further options, and its members. */
const SYNTAXES = {
  html: (tag, name, value, fixed) => inHtml(tag, `${fixed} ${name}=\${${value}}`),
  spread(tag, name, value, fixed) {
    const key = JSON.stringify(bare(name).replace("@", "on"));
    return inHtml(tag, `${fixed} \${spread({ ${key}: ${value} })}`);
  },
  view(tag, name, value, fixed) {
    const binding = name[0] === "@"
      ? `(${name.slice(1)})="given($event)"`
      : bare(name) === name
      ? `${name}="{{ given }}"`
      : `[${bare(name)}]="given"`;
    return [`template: view('${markup(tag, `${fixed} ${binding}`)}')`, `given = ${value};`];
  },
  jsx(tag, name, value, fixed) {
    const element = `<${tag} data-case ${fixed} ${bare(name).replace("@", "on:")}={${value}} />`;
    return ["", `render() { return ${IN_SVG.test(tag) ? `<svg>${element}</svg>` : element}; }`];
  },
};

const HEAD = `/** @jsxRuntime automatic */
/** @jsxImportSource @mortise/core */
import { Component, html, nothing, Prop, signal, spread } from "@mortise/core";
import { view } from "@mortise/core/view";

export const notes: unknown[] = [];
const note = (given: unknown) => void notes.push(given);

@Component({ selector: "case-card" })
class Card {
  @Prop() label = "default";
  @Prop() href = "";
  @Prop() userData: { id: number } | null = null;
  render() { return html\`\${this.label}\${this.href}\${this.userData?.id}\`; }
}
`;

/** For each case and each syntax that can say it: a component's tag, and its one line of source. */
export function components(syntaxes = Object.keys(SYNTAXES)) {
  return CASES.flatMap(([tag, name, value, expected, options = {}], row) =>
    syntaxes.filter((syntax) => options.only?.includes(syntax) ?? true).flatMap((syntax) =>
      // A signal reaches the DOM by another path than a plain value does.
      (syntax === "html" ? [value, `signal(${value})`] : [value]).map((value, nth) => {
        const selector = `case-${row}-${syntax}-${nth}`;
        const [more, members] = SYNTAXES[syntax](tag, name, value, options.fixed ?? "");
        return {
          ...options,
          selector,
          syntax,
          expected,
          label: `${syntax} <${tag} ${name}=${value}>`,
          line: `Component({ selector: "${selector}", ${more} }, class { ${members} });`,
        };
      })
    )
  );
}

export function moduleOf(components) {
  return HEAD + components.map(({ line }) => line).join("\n");
}
