// Writes a view's tree. Each branch, row and fragment becomes a template of its own.
import { VOID } from "../../../../core/template/html_elements.ts";
import { declarationsIn, isSvgInside } from "../../../../view/syntax/declarations.ts";
import type {
  ChoiceNode,
  ElementNode,
  Expression,
  FragmentNode,
  LetNode,
  ViewNode,
} from "../../../../view/syntax/tree.ts";
import { addAttributes, directiveOf } from "./attributes.ts";
import { uncounted } from "./code.ts";
import { write, writeRaw } from "./expression.ts";
import { writeLoop } from "./loop.ts";
import type { Scope } from "./scope.ts";
import { Template } from "./template.ts";

/** Where some nodes stand. */
interface Site {
  scope: Scope;
  isSvg: boolean;
  /** The element around them. */
  tag?: string;
}

/** Writes a whole view, or a loop's row: the reach of a `#name`, wherever in it that is written. */
export function writeBody(nodes: ViewNode[], site: Site): string {
  const { scope } = site;
  const { unit } = scope;
  const later: (() => void)[] = [];
  const declarations = declarationsIn(unit.source, nodes, { isSvg: site.isSvg, depth: 0 });
  for (const { name, fragment, lets, isSvg } of declarations) {
    const variable = unit.variable(name);
    if (fragment) {
      // Each read makes a new function, so a component that is given it renders when the view does.
      scope.locals.set(name, { code: `((...all) => ${variable}(...all))`, isFragment: true });
      // It has to wait until every name is declared.
      later.push(() => scope.keep(variable, writeFragment(fragment, lets, { ...site, isSvg })));
    } else {
      scope.locals.set(name, { code: `${variable}.value`, cell: variable });
      scope.keep(variable, `${unit.unshared("cellOf", unit.call("cellFinder"))}()`);
    }
  }
  for (const writeLater of later) writeLater();
  return writeNodes(nodes, site);
}

/** It may be called from outside the reach of the `@let`s above it, so it enters them itself. */
function writeFragment(node: FragmentNode, lets: LetNode[], site: Site): string {
  if (!lets.length) return writeContent(node, site);
  const { unit } = site.scope;
  const enter = (scope: Scope, [first, ...rest]: LetNode[]): string =>
    first
      ? writeLet(first, scope, (inner) => enter(inner, rest))
      : writeContent(node, { ...site, scope });
  const values = `...${unit.variable("values")}`;
  return unit.function([values], () => `${enter(site.scope, lets)}(${values})`);
}

function writeContent(node: FragmentNode, site: Site): string {
  const scope = site.scope.child();
  const parameters = uncounted(node.parameters.map((name) => scope.declare(name)));
  return scope.function(parameters, () => writeNodes(node.children, { ...site, scope }));
}

function writeLet(node: LetNode, outer: Scope, writeRest: (scope: Scope) => string): string {
  const value = write(node.value, outer);
  const scope = outer.child();
  return `${scope.function([scope.declare(node.name)], () => writeRest(scope))}(${value})`;
}

function writeNodes(nodes: ViewNode[], site: Site): string {
  const template = new Template();
  addNodes(template, nodes, site);
  return template.write(site.scope.unit, site.isSvg);
}

function addNodes(template: Template, nodes: ViewNode[], site: Site): void {
  const { scope } = site;
  for (const [at, node] of nodes.entries()) {
    if (node.kind === "text") {
      for (const piece of node.pieces) {
        if (typeof piece === "string") template.add(piece);
        else template.bind(writeInterpolation(piece, site));
      }
    } else if (node.kind === "element") addElement(template, node, site);
    else if (node.kind === "choice") template.bind(writeChoice(node, site));
    else if (node.kind === "directive") template.bind(writeDirective(node, site));
    else if (node.kind === "loop") {
      const empty = node.empty && scope.unit.function([], () => writeNodes(node.empty!, site));
      const writeRow = (scope: Scope): string => writeBody(node.children, { ...site, scope });
      template.bind(writeLoop(node, scope, writeRow, empty));
    } else if (node.kind === "let") {
      const writeRest = (scope: Scope): string =>
        writeNodes(nodes.slice(at + 1), { ...site, scope });
      return template.bind(writeLet(node, scope, writeRest));
    }
  }
}

function writeInterpolation(node: Expression, { scope, tag }: Site): string {
  if (tag === "style") return scope.unit.call("cssValue", write(node, scope));
  const local = node.name && scope.find(node.name);
  return local?.isFragment ? `${local.code}()` : scope.unit.call("shown", writeRaw(node, scope));
}

function addElement(template: Template, node: ElementNode, site: Site): void {
  const { tag } = node;
  template.add(`<${tag}`);
  addAttributes(template, node, site.scope);
  template.add(">");
  addNodes(template, node.children, { ...site, tag, isSvg: isSvgInside(node, site.isSvg) });
  if (!VOID.test(tag)) template.add(`</${tag}>`);
}

function writeChoice({ subject, branches }: ChoiceNode, site: Site): string {
  const { scope } = site;
  const held = subject && scope.unit.temporary();
  const start = subject ? `${held} = ${write(subject, scope)}, ` : "";
  const bodies = branches.map(({ children }) => writeNodes(children, site));
  const cases = branches.map(({ test }, at) =>
    test ? `${write(test, scope)}${subject ? ` === ${held}` : ""} ? ${bodies[at]} : ` : ""
  );
  const otherwise = bodies[branches.findIndex(({ test }) => !test)] ?? scope.unit.helper("nothing");
  return `(${start}${cases.join("")}${otherwise})`;
}

function writeDirective(node: FragmentNode, site: Site): string {
  const { scope } = site;
  const value = node.value ? write(node.value, scope) : "void 0";
  return `${directiveOf(node.name, scope.unit)}(${value}, ${writeContent(node, site)})`;
}
