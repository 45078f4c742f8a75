import { appliedDecorators } from "../../../compiler/decorate.ts";
import { isMortise } from "../../../compiler/imports.ts";
import type { Module } from "../../../compiler/module.ts";
import {
  bare,
  type ClassNode,
  decoratorsOf,
  entryOf,
  isClass,
  isFunction,
  isMember,
  keyOf,
  type Node,
  propertiesOf,
  walk,
} from "../../../compiler/syntax.ts";
import {
  assignedBy,
  type Variable,
  type Variables,
  variablesOf,
} from "../../../compiler/variables.ts";

/** What the variables and the `this.name`s in a module stand for. */
export class Names {
  /** Each class's `render`. */
  readonly renders: Map<Node, Variable> = new Map();
  #variables: Variables;

  constructor(private module: Module) {
    this.#variables = new Map(variablesOf(module.program));
    addMethods(module, this.#variables, this.renders);
  }

  variableOf(node: Node): Variable | undefined {
    return this.#variables.get(bare(node));
  }

  /** The name under which Mortise exports what `node` refers to, if it does. */
  fromMortise(node: Node): string | undefined {
    const imported = this.variableOf(node)?.imported;
    return imported && isMortise(imported.from) ? imported.name : undefined;
  }

  /** The function that `node` is or names, if it always is that one. */
  functionOf(node: Node): Node | undefined {
    return [bare(node), this.variableOf(node)?.value].find(isFunction);
  }

  /** Whether a class is a component whose element is a custom one, and so may hold any HTML. */
  isAutonomous(Class: Node): boolean {
    return this.module.components.some(({ class: own, options }) =>
      own === Class && !entryOf(options, "extends") &&
      propertiesOf(options)?.every(keyOf)
    );
  }
}

/** An expression or a pattern that may read a member. With no `name`, it may read any. */
interface MemberRead {
  node: Node;
  name: string | undefined;
  /** The class, if it is read from `this`. */
  of?: ClassNode;
}

/** Enters the member that each `this.name` refers to in `variables`, and each `render` in `renders`. */
function addMethods(module: Module, variables: Variables, renders: Map<Node, Variable>): void {
  const classes: ClassNode[] = [];
  const uses: MemberRead[] = [];
  const assigned = new Set<Node>();
  walk(module.program, (node, ancestors) => {
    if (isClass(node)) classes.push(node);
    for (const target of assignedBy(node)) assigned.add(target);
    if (isMember(node)) {
      const name = node.property.type === "StringLiteral" ? node.property.value : keyOf(node);
      const of = bare(node.object).type === "ThisExpression" ? classOfThis(ancestors) : undefined;
      if (name || of) uses.push({ node, name, of });
    } else if (node.type === "ObjectPattern") {
      for (const entry of node.properties) {
        if (keyOf(entry)) uses.push({ node: entry, name: keyOf(entry) });
      }
    }
  });

  for (const Class of classes) {
    for (const member of Class.body.body) {
      const name = keyOf(member);
      const isMethod = "kind" in member && member.kind === "method";
      const value = isMethod
        ? member
        : "value" in member && member.value
        ? bare(member.value)
        : null;
      if (!name || !isOfInstance(member) || !isFunction(value)) continue;
      // Another class's `this` cannot be an instance of this class, unless that class extends something.
      const reading = uses.filter((use) =>
        (use.name === name || !use.name && name[0] !== "#") &&
        (!use.of || use.of === Class || use.of.superClass && use.name)
      );
      const references = reading.map(({ node }) => node);
      const isReplaced = reading.some((use) => use.name && assigned.has(use.node));
      const decorators = decoratorsOf(member)
        .concat(appliedDecorators(Class, name, module, module.imports));
      const method: Variable = {
        value: isReplaced ? undefined : value,
        references,
        isExposed: decorators.length > 0 || isInherited(member, name, Class),
      };
      if (name === "render") renders.set(Class, method);
      if (classes.some((other) => other !== Class && mayOverride(other, name))) continue;
      for (const use of reading) {
        if (use.of === Class && use.name) variables.set(use.node, method);
      }
    }
  }
}

/** Whether a class may give `this.name`, in a class that it extends, another meaning. */
function mayOverride({ superClass, body }: ClassNode, name: string): boolean {
  return !!superClass && name[0] !== "#" &&
    body.body.some((member) =>
      isOfInstance(member) && "key" in member && (keyOf(member) ?? name) === name
    );
}

/** Whether a base class or a subclass is likely to call it. */
function isInherited(member: Node, name: string, Class: ClassNode): boolean {
  const accessibility = "accessibility" in member && member.accessibility;
  if (name === "render" || name[0] === "#" || accessibility === "private") return false;
  return accessibility === "protected" || !!Class.superClass;
}

function isOfInstance(member: Node): boolean {
  return member.type !== "StaticBlock" && !("static" in member && member.static);
}

/** The class that `this` is an instance of, in a node with these ancestors. */
function classOfThis(ancestors: Node[]): ClassNode | undefined {
  const at = ancestors.findLastIndex((node, index) =>
    ancestors[index - 1]?.type === "ClassBody" ||
    isFunction(node) && node.type !== "ArrowFunctionExpression"
  );
  const [Class, body, member] = [ancestors[at - 2], ancestors[at - 1], ancestors[at]];
  return isClass(Class) && body.type === "ClassBody" && isOfInstance(member) ? Class : undefined;
}
