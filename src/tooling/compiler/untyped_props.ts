// A prop's attribute is read as its `type` says, or else as the type of its initial value. With
// neither it is read as text, whatever TypeScript says of the field. So a Boolean that is written as
// `<x-y flag>` would be "", which is off.
import { isInstalled } from "../project/layout.ts";
import { mortiseCall } from "./imports.ts";
import { type MemberNode, membersOf, readModule } from "./module.ts";
import { type Mistake, positionOf } from "./mistakes.ts";
import {
  bare,
  type ClassNode,
  entryOf,
  holds,
  is,
  isClass,
  isFunction,
  keyOf,
  type MaybeNode,
  nameOf,
  type Node,
  propertiesOf,
  walk,
} from "./syntax.ts";

export const TYPESCRIPT: RegExp = /\.[cm]?tsx?$/;

/** Whether a prop has neither a `type` nor an initial value. `options` are those of its `@Prop`, as they are written out. */
export function isUntyped(field: MemberNode, options: MaybeNode, Class: ClassNode): boolean {
  const value = "value" in field && field.value && bare(field.value);
  const isEmpty = !value || value.type === "NullLiteral" || nameOf(value) === "undefined";
  const constructor = Class.body.body.find((one) => "kind" in one && one.kind === "constructor");
  const setsField = (node: Node): boolean => "left" in node && keyOf(node.left) === keyOf(field);
  return isEmpty && !entryOf(options, "type") && !(constructor && holds(constructor, setsField));
}

/** What to say of such a prop, whose type in TypeScript is `given`. */
export function askForType(name: string, given: string): string {
  const fitting = /boolean|true|false/.test(given) ? "Boolean" : "Number";
  return `${name} has no initial value to tell its type, so its attribute is read as text, ` +
    `and not as ${given}; write @Prop({ type: ${fitting} })`;
}

/** For a build, which knows only the types that are written out. `mortise check` knows the rest. */
export function untypedProps(path: string, source: string): Mistake[] {
  const mayHaveProps = TYPESCRIPT.test(path) && !isInstalled(path) && /\bProp\b/.test(source);
  const module = mayHaveProps && readModule(path, source);
  if (!module) return [];
  const { program, imports } = module;
  const mistakes: Mistake[] = [];
  walk(program, (Class) => {
    if (!isClass(Class)) return;
    for (const { name, node, decorators } of membersOf(Class, module, imports)) {
      const call = decorators.find((one) => mortiseCall(one, imports)?.name === "Prop");
      if (call?.type !== "CallExpression" || isFunction(node)) continue;
      const [options] = call.arguments;
      if (options && !mayHaveAttribute(options)) continue;
      const cast = node.value && "typeAnnotation" in node.value ? node.value.typeAnnotation : null;
      const given = typesIn(node.typeAnnotation?.typeAnnotation ?? cast);
      const isMisread = given.length && given.every((type) => /^(boolean|number)$/.test(type));
      if (isMisread && isUntyped(node, options, Class)) {
        mistakes.push({ path, ...positionOf(node.key, source), text: askForType(name, given[0]) });
      }
    }
  });
  return mistakes;
}

/** Options that are not all written out may say anything, and are left alone. */
function mayHaveAttribute(options: Node): boolean {
  const attribute = entryOf(options, "attribute");
  const isOff = attribute?.type === "BooleanLiteral" && !attribute.value;
  return !isOff && !!propertiesOf(options)?.every(keyOf);
}

/** What `typeof` gives for each member of a type, apart from `null` and `undefined`. */
function typesIn(type: MaybeNode): string[] {
  if (!type || is(type, "TSNullKeyword", "TSUndefinedKeyword")) return [];
  if (type.type === "TSUnionType") return type.types.flatMap(typesIn);
  if (type.type === "TSLiteralType") return typesIn(type.literal);
  if (type.type === "UnaryExpression") return typesIn(type.argument);
  return [
    type.type.replace(/^TS|Keyword$|Literal$/g, "").replace("Numeric", "Number").toLowerCase(),
  ];
}
