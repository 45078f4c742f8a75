// Which member of a class each `this.name` in a module refers to.
import { bare, keyOf, type Node } from "../../../compiler/syntax.ts";
import {
  assignedBy,
  type Definition,
  type Definitions,
  isFunction,
  walkDown,
} from "../../../compiler/variables.ts";

export interface Methods {
  byReference: Definitions;
  /** Each class's `render`. */
  renders: Map<Node, Definition>;
}

/** A place that may read a member of this name. */
interface Use {
  node: Node;
  name: string | undefined;
  /** The class, if it is read from `this`. */
  of?: Node;
}

export function methodsOf(program: Node): Methods {
  const classes: Node[] = [];
  const uses: Use[] = [];
  const assigned = new Set<Node>();
  walkDown(program, (node, around) => {
    if (node.body?.type === "ClassBody") classes.push(node);
    for (const target of assignedBy(node)) assigned.add(target);
    if (/^(Optional)?MemberExpression$/.test(node.type)) {
      const { property: key, computed } = node;
      const name = key.type === "StringLiteral" ? key.value : keyOf({ ...node, key, computed });
      const of = bare(node.object).type === "ThisExpression" ? classOfThis(around) : undefined;
      if (name || of) uses.push({ node, name, of });
    } else if (node.type === "ObjectPattern") {
      for (const entry of node.properties) {
        if (keyOf(entry)) uses.push({ node: entry, name: keyOf(entry) });
      }
    }
  });

  const methods: Methods = { byReference: new Map(), renders: new Map() };
  for (const Class of classes) {
    for (const member of Class.body.body as Node[]) {
      const name = keyOf(member);
      const value = member.kind === "method" ? member : member.value && bare(member.value);
      if (!name || member.static || !isFunction(value)) continue;
      // Another class's `this` is none of this one's instances, unless it extends something.
      const reading = uses.filter((use) =>
        (use.name === name || !use.name && name[0] !== "#") &&
        (!use.of || use.of === Class || use.of.superClass && use.name)
      );
      const references = reading.map(({ node }) => node);
      const isReplaced = reading.some((use) => use.name && assigned.has(use.node));
      const definition: Definition = {
        value: isReplaced ? undefined : value,
        references,
        isExposed: !!member.decorators?.length || isInherited(member, name, Class),
      };
      if (name === "render") methods.renders.set(Class, definition);
      if (classes.some((other) => other !== Class && mayOverride(other, name))) continue;
      for (const use of reading) {
        if (use.of === Class && use.name) methods.byReference.set(use.node, definition);
      }
    }
  }
  return methods;
}

/** Whether a class may give `this.name`, in a class that it extends, another meaning. */
function mayOverride({ superClass, body }: Node, name: string): boolean {
  return !!superClass && name[0] !== "#" &&
    body.body.some((member: Node) => !member.static && (member.computed || keyOf(member) === name));
}

/** Whether a base class or a subclass is likely to call it. */
function isInherited({ accessibility }: Node, name: string, Class: Node): boolean {
  if (name === "render" || name[0] === "#" || accessibility === "private") return false;
  return accessibility === "protected" || !!Class.superClass;
}

/** The class that `this` is an instance of, among these nodes. */
function classOfThis(around: Node[]): Node | undefined {
  const at = around.findLastIndex((node, index) =>
    around[index - 1]?.type === "ClassBody" ||
    isFunction(node) && node.type !== "ArrowFunctionExpression"
  );
  const isInstance = around[at - 1]?.type === "ClassBody" && !around[at].static &&
    around[at].type !== "StaticBlock";
  return isInstance ? around[at - 2] : undefined;
}
