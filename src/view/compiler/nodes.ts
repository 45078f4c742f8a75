/** Compiles a view's tree. Each branch, row and fragment becomes a template of its own. */
import { nothing } from "lit-html";
import { OPAQUE, VOID } from "../../core/template/html_elements.ts";
import { cssValue } from "../directives/css_value.ts";
import type { StructuralDirective } from "../options.ts";
import { cellFinder } from "../runtime/locals.ts";
import { shown } from "../runtime/text.ts";
import { declarationsIn, isSvgInside } from "../syntax/declarations.ts";
import type {
  ChoiceNode,
  ElementNode,
  Expression,
  FragmentNode,
  LetNode,
  ViewNode,
} from "../syntax/tree.ts";
import { compileAttributes } from "./attributes.ts";
import { compile, compileRaw } from "./expression.ts";
import { compileLoop } from "./loop.ts";
import { childFrame, type Frame, type Getter, type Scope } from "./scope.ts";
import { TemplateBuilder } from "./template_builder.ts";

/** The elements of MathML whose children are not. */
const HOLDS_HTML = /^(m[inos]|mtext|annotation-xml)$/;

/** Where some nodes stand. */
interface Site {
  scope: Scope;
  isSvg: boolean;
  isMath?: boolean;
  depth: number;
  /** The element around them. */
  tag?: string;
}

/**
 * Compiles a whole view, or a loop's row: the reach of a `#name`, wherever in it that is written.
 */
export function compileBody(nodes: ViewNode[], site: Site): Getter {
  const { scope } = site;
  const later: (() => void)[] = [];
  const cells: Getter[] = [];
  for (const { name, fragment, lets, isSvg } of declarationsIn(scope.unit.source, nodes, site)) {
    if (fragment) later.push(declareFragment(fragment, lets, { ...site, isSvg }));
    else {
      const cell = scope.once(cellFinder());
      scope.locals.set(name, { cell, read: (frame) => cell(frame).value });
      cells.push(cell);
    }
  }
  for (const compileLater of later) compileLater();
  const body = compileNodes(nodes, site);
  if (!cells.length) return body;
  return (frame) => {
    // Now, since a listener or an inner row would ask on behalf of another job.
    for (const cell of cells) cell(frame);
    return body(frame);
  };
}

/** Returns what compiles the fragment, which has to wait until every name is declared. */
function declareFragment(node: FragmentNode, lets: LetNode[], site: Site): () => void {
  let fragment: Getter;
  // Each read makes a new function, so a component that is given it renders when the view does.
  site.scope.locals.set(node.name, { read: (frame) => fragment(frame), isFragment: true });
  return () => {
    // It may be called from outside the reach of the `@let`s above it, so it enters them itself.
    let { scope } = site;
    const steps = lets.map((declaration) => {
      const [inner, enter] = compileLet(declaration, scope);
      scope = inner;
      return enter;
    });
    const content = compileContent(node, { ...site, scope });
    fragment = (frame) => (...values: unknown[]) =>
      content(steps.reduce((outer, enter) => enter(outer), frame))(...values);
  };
}

function compileContent(node: FragmentNode, site: Site): Getter<(...values: unknown[]) => unknown> {
  const body = compileNodes(node.children, { ...site, scope: site.scope.child(node.parameters) });
  return (frame) => (...values) => body(childFrame(frame, values));
}

function compileLet(node: LetNode, scope: Scope): [Scope, Getter<Frame>] {
  const get = compile(node.value, scope);
  const inner = scope.child();
  inner.locals.set(node.name, { read: (frame) => frame.value });
  return [inner, (frame) => childFrame(frame, get(frame))];
}

function compileNodes(nodes: ViewNode[], site: Site): Getter {
  // A template of its own is parsed apart from the `<math>`, and would have HTML elements.
  const element = site.isMath && nodes.find(({ kind }) => kind === "element");
  if (element) {
    site.scope.fail(element, "a block or a * attribute cannot make MathML; put it around <math>");
  }
  const template = new TemplateBuilder();
  addNodes(template, nodes, site);
  return template.build(site.isSvg);
}

function addNodes(template: TemplateBuilder, nodes: ViewNode[], outer: Site): void {
  const site = { ...outer, depth: outer.depth + 1 };
  const { scope } = site;
  for (const [at, node] of nodes.entries()) {
    if (node.kind === "text") {
      for (const piece of node.pieces) {
        template.add(typeof piece === "string" ? piece : compileInterpolation(piece, site));
      }
    } else if (node.kind === "element") addElement(template, node, site);
    else if (node.kind === "choice") template.add(compileChoice(node, site));
    else if (node.kind === "directive") template.add(compileDirective(node, site));
    else if (node.kind === "loop") {
      const empty = node.empty && compileNodes(node.empty, site);
      const compileRow = (scope: Scope): Getter => compileBody(node.children, { ...site, scope });
      template.add(compileLoop(node, scope, compileRow, empty));
    } else if (node.kind === "let") {
      const [inner, enter] = compileLet(node, scope);
      const rest = compileNodes(nodes.slice(at + 1), { ...site, scope: inner });
      return template.add((frame) => rest(enter(frame)));
    }
  }
}

function compileInterpolation(node: Expression, { scope, tag }: Site): Getter {
  if (tag === "style") {
    const get = compile(node, scope);
    return (frame) => cssValue(get(frame));
  }
  if (node.name && scope.find(node.name)?.isFragment) {
    return compileRaw({ type: "CallExpression", callee: node, arguments: [] }, scope);
  }
  const get = compileRaw(node, scope);
  return (frame) => shown(get(frame));
}

function addElement(template: TemplateBuilder, node: ElementNode, site: Site): void {
  const { tag } = node;
  template.add(`<${tag}`);
  compileAttributes(template, node, site.scope);
  template.add(">");
  const bindings = template.getters.length;
  const isMath = tag === "math" || (site.isMath && !HOLDS_HTML.test(tag));
  addNodes(template, node.children, { ...site, tag, isMath, isSvg: isSvgInside(node, site.isSvg) });
  // lit-html would not find these bindings, and would give their values to those that follow.
  if (template.getters.length > bindings) {
    if (OPAQUE.test(tag)) site.scope.fail(node, `nothing can be bound inside <${tag}>`);
    if (tag === "template") {
      site.scope.fail(node, "a <template> with bindings needs a #name, or a structure such as *if");
    }
  }
  if (!VOID.test(tag)) template.add(`</${tag}>`);
}

function compileChoice({ subject, branches }: ChoiceNode, site: Site): Getter {
  const getSubject = subject && compile(subject, site.scope);
  const tests = branches.map(({ test }) => test && compile(test, site.scope));
  const bodies = branches.map(({ children }) => compileNodes(children, site));
  const otherwise = bodies[tests.indexOf(undefined)];
  return (frame) => {
    const value = getSubject?.(frame);
    for (let at = 0; at < tests.length; at++) {
      const test = tests[at];
      if (test && (getSubject ? test(frame) === value : test(frame))) return bodies[at](frame);
    }
    return otherwise ? otherwise(frame) : nothing;
  };
}

function compileDirective(node: FragmentNode, site: Site): Getter {
  const { scope } = site;
  const directive = scope.unit.directives[node.name] as StructuralDirective;
  const value = node.value && compile(node.value, scope);
  const content = compileContent(node, site);
  return (frame) => directive(value?.(frame), content(frame));
}
