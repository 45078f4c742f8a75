/**
 * Turns a view's markup into the tree of `tree.ts`. This folder finds every mistake that needs
 * neither an instance nor a type, so the page, the build and the checker all report the same ones.
 */
import { OPAQUE } from "../../core/template/html_elements.ts";
import { camelCase } from "../../core/template/names.ts";
import { readExpression } from "../syntax/expression_reader.ts";
import { LOOP_LOCALS } from "../syntax/loop_locals.ts";
import { parseMarkup } from "../syntax/markup_parser.ts";
import { type DirectiveNames, MAX_DEPTH, type ViewSource } from "../syntax/source.ts";
import type {
  ParsedContent,
  ParsedElement,
  ParsedLet,
  ParsedLoop,
  ParsedNode,
} from "../syntax/tree.ts";
import { analyseBindings } from "./bindings.ts";
import { analyseExpression, analysePieces } from "./expressions.ts";
import { builtIns, type ViewAnalysis, ViewScope } from "./scope.ts";
import {
  type Expression,
  kindOf,
  type LetDeclaration,
  type MarkupLanguage,
  type ScopedBlock,
  templateOf,
  type ViewBlock,
  type ViewNode,
} from "./tree.ts";

/** The elements of SVG and MathML whose children are HTML. */
const HOLDS_HTML = /^(foreignobject|m[inos]|mtext|annotation-xml)$/;

/** What lies around some nodes. */
interface Surroundings {
  scope: ViewScope;
  space: MarkupLanguage;
  depth: number;
  /** The scope of the view or the row that they are in, and the `@let`s between its start and them. */
  body: ViewScope;
  lets: ParsedLet[];
}

/** Parses and analyses. It needs no DOM. A mistake goes to the `fail` of the source. */
export function analyseView(
  source: ViewSource,
  directives: DirectiveNames,
): ViewAnalysis & ScopedBlock {
  const view: ViewAnalysis = {
    source,
    directives,
    shared: builtIns(),
    members: new Set(),
    pipes: new Map(),
    loopLocals: new Map(),
  };
  const nodes = parseMarkup(source, directives);
  return { ...view, ...analyseBody(nodes, new ViewScope(view), { space: "html", depth: 0 }) };
}

/** For a whole view, or a loop's row. */
function analyseBody(
  nodes: ParsedNode[],
  scope: ViewScope,
  around: Pick<Surroundings, "space" | "depth">,
): ScopedBlock {
  declareNames(nodes, scope, around.depth);
  return {
    locals: scope.locals,
    ...analyseBlock(nodes, { ...around, scope, body: scope, lets: [] }),
  };
}

/** A `#name` may be used above where it is written, so all come first. A row has its own. */
function declareNames(nodes: ParsedNode[], scope: ViewScope, depth: number): void {
  for (const node of nodes) {
    const { kind, at } = node;
    // Several `*` attributes on one tag, and each `@let`, nest deeper than the parser sees.
    if (depth > MAX_DEPTH) scope.fail(at, `this nests over ${MAX_DEPTH} deep; split the view up`);
    if (kind === "let") depth++;
    if (kind === "fragment") scope.declare(node.name, kind);
    for (const { name } of kind === "element" ? node.attributes : []) {
      if (name[0] === "#") scope.declare(camelCase(name.slice(1)), "element");
    }
    const inner = kind === "choice"
      ? node.branches.map(({ children }) => children)
      : [kind === "loop" ? node.empty : "children" in node && node.children];
    for (const list of inner) declareNames(list || [], scope, depth + 1);
  }
}

function analyseBlock(nodes: ParsedNode[], around: Surroundings): ViewBlock {
  const { scope, space } = around;
  // A template of its own is parsed apart from the `<math>`, and would have HTML elements.
  const element = space === "math" && nodes.find(({ kind }) => kind === "element");
  if (element) {
    scope.fail(element.at, "a block or a * attribute cannot make MathML; put it around <math>");
  }
  return { isSvg: space === "svg", children: analyseNodes(nodes, around) };
}

/** `tag` is that of the element whose children these are. */
function analyseNodes(nodes: ParsedNode[], outer: Surroundings, tag?: string): ViewNode[] {
  const around = { ...outer, depth: outer.depth + 1 };
  const { scope, lets, body } = around;
  const result: ViewNode[] = [];
  for (const [index, node] of nodes.entries()) {
    const { kind, at } = node;
    if (kind === "text") {
      for (const value of analysePieces(node.pieces, scope, String)) {
        if (typeof value === "string") result.push(value);
        else if (tag === "style") result.push({ kind: "css", at, value });
        else if (kindOf(value) === "fragment") {
          const call: Expression = { type: "CallExpression", at, callee: value, arguments: [] };
          result.push({ kind: "raw", at, value: call });
        } else result.push({ kind, at, value });
      }
    } else if (kind === "element") result.push(analyseElement(node, around));
    else if (kind === "loop") result.push(analyseLoop(node, around));
    else if (kind === "choice") {
      const subject = node.subject && analyseExpression(node.subject, scope);
      const branches = node.branches.map(({ test, children }) => ({
        test: test && analyseExpression(test, scope),
        ...analyseBlock(children, around),
      }));
      result.push({ kind, at, subject, branches });
    } else if (kind === "let") {
      const inner = { ...around, lets: [...lets, node] };
      const declaration = enterLet(node, inner);
      const rest = analyseBlock(nodes.slice(index + 1), inner);
      return [...result, { kind, at, ...declaration, rest }];
    } else if (kind === "directive") {
      const value = node.value && analyseExpression(node.value, scope);
      result.push({ ...node, kind, value, content: analyseContent(node, around) });
    } else {
      // It can be called from anywhere in the body, so of what lies around it only the `@let`s count.
      const inner = { ...around, scope: body };
      if (inner.space === "math") inner.space = "html";
      const own = lets.map((declaration) => enterLet(declaration, inner));
      const content = analyseContent(node, inner);
      result.push(body.names.get(node.name)!.fragment = { kind, at, lets: own, content });
    }
  }
  return result;
}

/** Changes `around.scope` to one that has the local. */
function enterLet(node: ParsedLet, around: Surroundings): LetDeclaration {
  const value = analyseExpression(node.value, around.scope);
  around.scope = around.scope.child();
  return { local: around.scope.declare(node.name), value };
}

function analyseContent(node: ParsedContent, around: Surroundings): ScopedBlock {
  const scope = around.scope.child(node.parameters);
  return { locals: scope.locals, ...analyseBlock(node.children, { ...around, scope }) };
}

function analyseElement(node: ParsedElement, around: Surroundings): ViewNode {
  const { tag, at } = node;
  const { scope } = around;
  const space = tag === "svg" || tag === "math" ? tag : around.space;
  const bindings = analyseBindings(node, scope);
  const inside = { ...around, space: HOLDS_HTML.test(tag) ? "html" as const : space };
  const children = analyseNodes(node.children, inside, tag);
  // lit-html would not find these bindings, and would give their values to those that follow.
  const problem = tag === "template"
    ? "a <template> with bindings needs a #name, or a structure such as *if"
    : OPAQUE.test(tag) && `nothing can be bound inside <${tag}>`;
  if (problem && templateOf(children)[1].length) scope.fail(at, problem);
  return { ...node, space, bindings, children };
}

/** Only a loop that reads its index or its count pays for them, so the key has its own locals. */
function analyseLoop(node: ParsedLoop, around: Surroundings): ViewNode {
  const { at, over, name } = node;
  const items = analyseExpression(node.items, around.scope);
  const key = node.track ?? (over === "keys" ? { type: "Identifier", at, name } : undefined);
  const keyScope = key && rowScope(node, around.scope);
  const track = keyScope && { locals: keyScope.locals, key: analyseExpression(key, keyScope) };
  const row = analyseBody(node.children, rowScope(node, around.scope), around);
  const empty = node.empty && analyseBlock(node.empty, around);
  // A row's locals start with its item, `index` and `count`.
  const isCounted = !!(row.locals[2].isUsed || track?.locals[2].isUsed);
  const isDirect = over === "items" && !isCounted && !empty;
  return { ...node, items, row, track, empty, isCounted, isDirect };
}

function rowScope(node: ParsedLoop, outer: ViewScope): ViewScope {
  const scope = outer.child();
  const item = scope.declare(node.name);
  // A definition such as that of `first` means the loop's own `index`, whatever the view calls so.
  const own = outer.child();
  scope.implicit = own.names;
  for (const [name, text] of Object.entries(LOOP_LOCALS)) {
    const define = () =>
      analyseExpression(readExpression(outer.view.source, { text, at: node.at }), own);
    scope.declare(name, undefined, own.names).define = text ? define : undefined;
  }
  for (const [alias, name] of node.aliases) scope.names.set(alias, own.names.get(name)!);
  scope.names.set(node.name, item);
  return scope;
}
