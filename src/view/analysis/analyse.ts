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
import type { ParsedElement, ParsedLet, ParsedLoop, ParsedNode } from "../syntax/tree.ts";
import { analyseBindings } from "./bindings.ts";
import { analyseExpression } from "./expressions.ts";
import { type Analysis, builtIns, ViewScope } from "./scope.ts";
import {
  type Expression,
  type LetDeclaration,
  type MarkupLanguage,
  type RowLocals,
  templateOf,
  type ViewBlock,
  type ViewBody,
  type ViewContent,
  type ViewLocal,
  type ViewNode,
} from "./tree.ts";

/** The elements of SVG and MathML whose children are HTML. */
const HOLDS_HTML = /^(foreignobject|m[inos]|mtext|annotation-xml)$/;

/** What lies around some nodes. */
interface Surroundings {
  scope: ViewScope;
  space: MarkupLanguage;
  depth: number;
  /** The `@let`s between the start of the body and here. */
  lets: ParsedLet[];
  body: { scope: ViewScope; fragments: ViewBody["fragments"]; locals: Map<ParsedNode, ViewLocal> };
}

/** Parses and analyses. It needs no DOM. A mistake goes to the `fail` of the source. */
export function analyseView(
  source: ViewSource,
  directives: DirectiveNames,
): Analysis & { body: ViewBody } {
  const view: Analysis = {
    source,
    directives,
    builtIns: builtIns(),
    members: new Set(),
    pipes: new Map(),
    loopLocals: new Map(),
  };
  const nodes = parseMarkup(source, directives);
  return { ...view, body: analyseBody(nodes, new ViewScope(view), "html", 0) };
}

/** A `#name` may be used above the place where it is written, so all of them are declared first. */
function analyseBody(
  nodes: ParsedNode[],
  scope: ViewScope,
  space: MarkupLanguage,
  depth: number,
): ViewBody {
  const elements: ViewLocal[] = [];
  const body: Surroundings["body"] = { scope, fragments: [], locals: new Map() };
  function declare(nodes: ParsedNode[], depth: number): void {
    for (const node of nodes) {
      // Several `*` attributes on one tag, and each `@let`, nest deeper than the parser sees.
      if (depth > MAX_DEPTH) {
        scope.fail(node.at, `this nests over ${MAX_DEPTH} deep; split the view up`);
      }
      if (node.kind === "let") depth++;
      if (node.kind === "fragment") body.locals.set(node, scope.declare(node.name, "fragment"));
      for (const { name } of node.kind === "element" ? node.attributes : []) {
        if (name[0] === "#") elements.push(scope.declare(camelCase(name.slice(1)), "element"));
      }
      if (node.kind === "choice") {
        for (const one of node.branches) declare(one.children, depth + 1);
      } // A loop's row is a body of its own.
      else if (node.kind === "loop") declare(node.empty ?? [], depth + 1);
      else if ("children" in node) declare(node.children, depth + 1);
    }
  }
  declare(nodes, depth);
  const block = analyseBlock(nodes, { scope, space, depth, lets: [], body });
  return { ...block, elements, fragments: body.fragments };
}

function analyseBlock(nodes: ParsedNode[], around: Surroundings): ViewBlock {
  // A template of its own is parsed apart from the `<math>`, and would have HTML elements.
  const element = around.space === "math" && nodes.find(({ kind }) => kind === "element");
  if (element) {
    around.scope.fail(
      element.at,
      "a block or a * attribute cannot make MathML; put it around <math>",
    );
  }
  return { isSvg: around.space === "svg", children: analyseNodes(nodes, around) };
}

/** `tag` is that of the element whose children these are. */
function analyseNodes(nodes: ParsedNode[], outer: Surroundings, tag?: string): ViewNode[] {
  const around = { ...outer, depth: outer.depth + 1 };
  const { scope, lets, body } = around;
  const result: ViewNode[] = [];
  for (const [index, node] of nodes.entries()) {
    const { kind, at } = node;
    if (kind === "text") {
      for (const piece of node.pieces) {
        if (typeof piece === "string") result.push(piece);
        else {
          const value = analyseExpression(piece, scope);
          const isFragment = value.type === "Local" && value.local.kind === "fragment";
          result.push({ kind: tag === "style" ? "css" : isFragment ? "outlet" : kind, at, value });
        }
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
      result.push({ kind, at, name: node.name, value, content: analyseContent(node, around) });
    } else {
      // It can be called from anywhere in the body, so of what lies around it only the `@let`s count.
      const inner = { ...around, scope: body.scope };
      if (inner.space === "math") inner.space = "html";
      const own = lets.map((declaration) => enterLet(declaration, inner));
      const local = body.locals.get(node)!;
      const fragment = { kind, at, local, lets: own, content: analyseContent(node, inner) };
      body.fragments.push(fragment);
      result.push(fragment);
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

function analyseContent(
  node: { parameters: string[]; children: ParsedNode[] },
  around: Surroundings,
): ViewContent {
  const scope = around.scope.child(node.parameters);
  return { parameters: scope.locals, ...analyseBlock(node.children, { ...around, scope }) };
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
  const scope = rowScope(node, around.scope);
  const row = {
    locals: scope.locals,
    ...analyseBody(node.children, scope, around.space, around.depth),
  };
  const empty = node.empty && analyseBlock(node.empty, around);
  const isCounted = !!(row.locals[2].isUsed || track?.locals[2].isUsed);
  const isDirect = over === "items" && !isCounted && !empty;
  return { kind: "loop", at, over, items, row, track, empty, isCounted, isDirect };
}

function rowScope(node: ParsedLoop, outer: ViewScope): ViewScope & { locals: RowLocals } {
  const scope = outer.child();
  const item = scope.declare(node.name);
  // A definition such as that of `first` means the loop's own `index`, whatever the view calls so.
  const own = outer.child();
  scope.implicit = own.names;
  for (const [name, text] of Object.entries(LOOP_LOCALS)) {
    const define = (): Expression =>
      analyseExpression(readExpression(outer.view.source, { text, at: node.at }), own);
    scope.declare(name, undefined, own.names).define = text ? define : undefined;
  }
  for (const [alias, name] of node.aliases) scope.names.set(alias, own.names.get(name)!);
  scope.names.set(node.name, item);
  return scope as ViewScope & { locals: RowLocals };
}
