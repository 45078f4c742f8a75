/**
 * A view after analysis: it has no mistakes left, and each name points to what it stands for. Three
 * writers read this tree, and none of them looks up a name or has a rule of its own about scopes.
 * `compiler/` makes closures of it, `tooling/ahead/views/` source for a build, and
 * `tooling/check/views/` code for the type checker. Each `at` is a source offset.
 */
import { VOID } from "../../core/template/html_elements.ts";
import type { ParsedAttribute, ParsedLoop } from "../syntax/tree.ts";
import { SHORT_CIRCUITS } from "./operators.ts";

/** A name that the view itself declares. All uses of it share this object. */
export interface ViewLocal {
  name: string;
  /** Absent for a plain value: a loop's item, a `@let` or a parameter. */
  kind?: "element" | "fragment";
  /** How many scopes lie around its own, and its position among that scope's locals. */
  depth: number;
  slot: number;
  isUsed?: boolean;
  /** For a local such as `odd`: what it is worked out from. Its first use calls `define` for that. */
  value?: Expression;
  define?: () => Expression;
  fragment?: ViewNodeOf<"fragment">;
}

export type Expression =
  & { at: number }
  & (
    | { type: "ThisExpression" }
    /** Stands for a mistake. Only `mortise check` goes on after one: see `ViewSource.recover`. */
    | { type: "InvalidExpression" }
    | { type: "Literal"; value: unknown }
    /** `name` may be an alias. `distance` counts the scopes from this one out to the local's. */
    | { type: "Local"; name: string; local: ViewLocal; distance: number }
    /** The instance's member. If it has none: `loopLocal` for `$index`, or a pipe or a global. */
    | { type: "Identifier"; name: string; loopLocal?: ExpressionOf<"Local"> }
    /** The `property` of `a.b` is the literal `"b"`. */
    | { type: "MemberExpression"; object: Expression; property: Expression; computed: boolean }
      & ChainLink
    | { type: "CallExpression"; callee: Expression; arguments: ListItem[] } & ChainLink & CallFlags
    | { type: "UnaryExpression"; operator: string; argument: Expression }
    | { type: "BinaryExpression"; operator: string; left: Expression; right: Expression }
    | {
      type: "ConditionalExpression";
      test: Expression;
      consequent: Expression;
      alternate: Expression;
    }
    | { type: "SequenceExpression" | "ArrayExpression"; elements: ListItem[] }
    | { type: "ObjectExpression"; properties: ObjectEntry[] }
    | { type: "TemplateLiteral"; texts: string[]; expressions: Expression[] }
    | { type: "ArrowFunctionExpression"; locals: ViewLocal[]; body: Expression }
    | { type: "AssignmentExpression"; operator: string; left: Assignable; right: Expression }
    | { type: "UpdateExpression"; operator: string; argument: Assignable; prefix: boolean }
  );

/** `optional` is a `?.`, which is implied after a `#name`. Brackets (`isGrouped`) end its reach. */
type ChainLink = { optional?: boolean; isGrouped?: boolean };
/** `isListener` is for a handler such as `save`, which stands for `save($event)`. */
type CallFlags = { isPipe?: boolean; isListener?: boolean };
export type ExpressionOf<Type extends Expression["type"]> = Expression & { type: Type };
export type LinkExpression = ExpressionOf<"MemberExpression" | "CallExpression">;
/** A member that is assigned by its bare name has become `this.name`. */
export type Assignable = ExpressionOf<"Local" | "MemberExpression" | "InvalidExpression">;
type Spread = { type: "SpreadElement"; argument: Expression };
export type ListItem = Expression | Spread;
export type ObjectEntry = Spread | { type: "Property"; key: Expression; value: Expression };

/** An attribute's text, and the expressions of the `{{ }}` in it. It starts and ends with text. */
export type Pieces = (string | Expression)[];

/** One of `class`, `[class]` and `[class.key]`, or the same for `style`. */
export interface ClassOrStyle {
  attribute: ParsedAttribute;
  key: string;
  value: Expression | Pieces;
}

/** What an event causes: a handler's statements, or a write of its `detail` for `[(name)]`. */
export type EventAction =
  & { attribute: ParsedAttribute }
  & ({ statements: Expression[] } | { target: Assignable });

/** One thing in a start tag. A `name` is spelt as in `html`, with its `.` or `@`. */
export type ViewBinding =
  /** `isShared` is for an element whose classes a component or a directive may change too. */
  | { kind: "class" | "style"; name: string; parts: ClassOrStyle[]; isShared?: boolean }
  /** `$event` has a scope of its own, so a listener at the top of a view has it at depth 1. */
  | { kind: "listener"; name: string; event: ViewLocal; actions: EventAction[] }
  | { attribute: ParsedAttribute }
    & (
      | { kind: "markup"; name: string; pieces: Pieces }
      | { kind: "attribute" | "property" | "controlValue"; name: string; value: Expression }
      | { kind: "model"; target: Assignable }
      | { kind: "reference"; element: ExpressionOf<"Local"> }
      | { kind: "attributeDirective"; directive: string; value?: Expression | Pieces }
    );

export type MarkupLanguage = "html" | "svg" | "math";

/** Nodes that become one `html` or `svg` template. */
export interface ViewBlock {
  isSvg: boolean;
  children: ViewNode[];
}

/**
 * A block with a scope of its own. The `locals` of a fragment or a directive are its parameters. A
 * row's start with its item, its index and the count. Each `#name` belongs to a row or the whole view.
 */
export interface ScopedBlock extends ViewBlock {
  locals: ViewLocal[];
}

export interface LetDeclaration {
  local: ViewLocal;
  value: Expression;
}

/** A string is static markup. */
export type ViewNode =
  | string
  | { at: number }
    & (
      | { kind: "element"; tag: string; space: MarkupLanguage; attributes: ParsedAttribute[] }
        & { bindings: ViewBinding[]; children: ViewNode[] }
      /** A `{{ }}` in text, one in a `<style>`, and one whose value is bound as it is. */
      | { kind: "text" | "css" | "raw"; value: Expression }
      | { kind: "choice"; subject?: Expression; branches: (ViewBlock & { test?: Expression })[] }
      | { kind: "loop"; over: ParsedLoop["over"]; items: Expression; empty?: ViewBlock }
        & { row: ScopedBlock; track?: { locals: ViewLocal[]; key: Expression } }
        /** With `isDirect`, `each` is given a signal as it is, and follows it with no render. */
        & { isCounted: boolean; isDirect: boolean }
      /** `rest` has the siblings that follow. */
      | { kind: "let"; rest: ViewBlock } & LetDeclaration
      /** It may be called from outside the reach of the `@let`s above it, so it has its own `lets`. */
      | { kind: "fragment"; lets: LetDeclaration[]; content: ScopedBlock }
      | { kind: "directive"; name: string; value?: Expression; content: ScopedBlock }
    );

export type ViewNodeOf<Kind> = Exclude<ViewNode, string> & { kind: Kind };

/** What gives one value of an `html` template. */
export type TemplateValue = Exclude<
  ViewNode | ViewBinding,
  string | { kind: "element" | "fragment" | "markup" }
>;

/** The nodes as a template literal would have them: its strings, and the values between those. */
export function templateOf(nodes: ViewNode[]): [strings: string[], values: TemplateValue[]] {
  const strings = [""];
  const values: TemplateValue[] = [];
  function add(node: ViewNode | ViewBinding): void {
    if (typeof node === "string") strings[values.length] += node;
    else if (node.kind === "element") {
      add(`<${node.tag}`);
      for (const binding of node.bindings) {
        add("name" in binding ? ` ${binding.name}="` : " ");
        add(binding);
        if ("name" in binding) add('"');
      }
      add(">");
      node.children.forEach(add);
      if (!VOID.test(node.tag)) add(`</${node.tag}>`);
    } else if (node.kind === "markup") {
      for (const value of node.pieces) {
        add(typeof value === "string" ? value : { kind: "raw", at: value.at, value });
      }
    } else if (node.kind !== "fragment") strings[values.push(node)] = "";
  }
  nodes.forEach(add);
  return [strings, values];
}

export function isLink(node: Expression): node is LinkExpression {
  return node.type === "MemberExpression" || node.type === "CallExpression";
}

/** Whether it may give a signal, which then stands for its value. */
export function mayBeSignal(node: Expression): boolean {
  return "name" in node || isLink(node);
}

export function kindOf(node: Expression): ViewLocal["kind"] {
  return "local" in node ? node.local.kind : undefined;
}

/** The name that ends an expression, such as the `b` of `a.b`. */
export function lastName(node: Expression): string | undefined {
  if ("name" in node) return node.name;
  if ("property" in node && !node.computed && "value" in node.property) {
    return `${node.property.value}`;
  }
}

/** What an error calls the function of a call. */
export function calleeName(callee: Expression): string {
  return lastName(callee) ?? ("property" in callee && lastName(callee.property) || "this");
}

/** Whether it is `x.value`, which means what it does outside a view, and so unwraps no `x`. */
export function readsValue(node: ExpressionOf<"MemberExpression">): boolean {
  return lastName(node) === "value";
}

/** Whether a handler's statement may give a function, which nothing would then call. */
export function mayGiveFunction(node: Expression): boolean {
  if (node.type === "ConditionalExpression") {
    return mayGiveFunction(node.consequent) || mayGiveFunction(node.alternate);
  }
  if (node.type === "BinaryExpression") {
    return node.operator in SHORT_CIRCUITS && mayGiveFunction(node.right);
  }
  if (node.type === "CallExpression") return !node.isListener;
  return mayBeSignal(node) || node.type === "ArrowFunctionExpression";
}
