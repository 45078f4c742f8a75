import { calleeOf, type Imports } from "./imports.ts";
import { type Doc, docBefore } from "./jsdoc.ts";
import { type Member, membersOf } from "./members.ts";
import type { Syntax } from "./parse.ts";
import { type Place, placeOf } from "./places.ts";
import { entryOf, type Node, walk } from "./syntax.ts";
import { type Template, templatesIn } from "./templates.ts";

/** A component, as its source declares it. */
export interface Component {
  /** Its `selector`, if that is written out. */
  tag: string | undefined;
  /** The call of `Component`, and its first argument. */
  call: Node;
  options: Node;
  /** Absent if the call is given a class that this module does not declare. */
  class: Node | undefined;
  /** Whether a statement of the module itself declares it, which then runs once. */
  isTopLevel: boolean;
  doc: Doc | undefined;
  members: Member[];
  /** Those in its options and in its class. */
  templates: Template[];
  /** That of the call. */
  place: Place;
}

/** Finds `@Component(options) class`, `Component(options, class {})` and `Component(options, A)`. */
export function componentsOf(syntax: Syntax, imports: Imports): Component[] {
  const calls: Node[] = [];
  const classes: Node[] = [];
  /** Where the statement starts that each class or call is the whole of. A comment goes there. */
  const starts = new Map<Node, number>();
  walk(syntax.program, (node) => {
    if (node.body?.type === "ClassBody") classes.push(node);
    if (node.type === "CallExpression" && calleeOf(node, imports) === "Component") calls.push(node);
    for (const inner of madeBy(node)) if (!starts.has(inner)) starts.set(inner, node.start);
  });
  const tops = new Set(syntax.program.body.flatMap(madeBy));

  return calls.filter((call) => call.arguments.length).map((call) => {
    const [options, given] = call.arguments as Node[];
    const Class = given
      ? classes.find((one) => one === given || (given.name && one.id?.name === given.name))
      : classes.find((one) => one.decorators?.some(({ expression }: Node) => expression === call));
    const holder = given || !Class ? call : Class;
    const docAt = (node: Node | undefined): Doc | undefined =>
      node && (docBefore(starts.get(node) ?? node.start, syntax) ?? docBefore(node.start, syntax));
    const inside = Class ? [options, Class.body] : [options];
    return {
      tag: textOf(entryOf(options, "selector")),
      call,
      options,
      class: Class,
      isTopLevel: tops.has(holder) && (Class === given || tops.has(Class)),
      doc: docAt(holder) ?? docAt(Class),
      members: Class ? membersOf(Class, syntax, imports) : [],
      get templates(): Template[] {
        return inside.flatMap((node) => templatesIn(node, syntax, imports));
      },
      place: placeOf(call, syntax),
    };
  });
}

/** What a statement declares, exports, assigns to its variables or evaluates. */
function madeBy(statement: Node): Node[] {
  if (!statement.type.endsWith("Statement") && !statement.type.endsWith("Declaration")) return [];
  const node = statement.declaration ?? statement.expression ?? statement;
  return node.declarations?.flatMap(({ init }: Node) => init ?? []) ?? [node];
}

/** The value of a string, or of a template literal with nothing bound. */
export function textOf(node: Node | undefined): string | undefined {
  if (node?.type === "StringLiteral") return node.value;
  return node?.quasis?.length === 1 ? node.quasis[0].value.cooked : undefined;
}
