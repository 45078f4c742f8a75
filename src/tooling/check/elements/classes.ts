// Reads a component's props and events from its class, and from those that it extends.
import { declareProp } from "../../../core/component/declare_prop.ts";
import type { Definition } from "../../../core/component/definition.ts";
import type { Component, Member } from "../../compiler/module.ts";
import { isMortise } from "../../compiler/imports.ts";
import {
  bare,
  type ClassNode,
  entryOf,
  is,
  isClass,
  isFunction,
  isMember,
  keyOf,
  type MaybeNode,
  nameOf,
  type Node,
  propertiesOf,
  walk,
} from "../../compiler/syntax.ts";
import { argumentsTo, constantText, originOf, type Written } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";
import {
  classOf,
  type DecoratedMember,
  decoratedMembers,
  type Decorations,
  hasUnknownDecorator,
  usesOf,
} from "./decorators.ts";
import { type ComponentFacts, controlFacts, CONTROLS, type KnownProp } from "./facts.ts";

const CONVERSIONS: Record<string, KnownProp["conversion"]> = {
  ...{ String: "typed", Number: "typed", Boolean: "typed" },
  ...{ Array: "json", Object: "json", Date: "date" },
};
const MAX_BASES = 20;

/** The class of a component, which another script may declare. */
export function classOfComponent(script: Script, one: Component): Written<ClassNode> | undefined {
  return one.class ? { script, node: one.class } : classOf(script, one.call.arguments[1]);
}

/** A class's base classes from the farthest down, and then the class itself. */
export function chainOf(Class: Written<ClassNode> | undefined, depth = 0): Written<ClassNode>[] {
  if (!Class || depth > MAX_BASES) return [];
  return [...chainOf(classOf(Class.script, Class.node.superClass), depth + 1), Class];
}

/** The value of an object's entry or a class's field, or what a getter returns last. */
export function valueOf(node: Node): MaybeNode {
  if (!isFunction(node) || !is(node.body, "BlockStatement")) {
    return "value" in node && "key" in node ? node.value : undefined;
  }
  return node.body.body.findLast((one) => one.type === "ReturnStatement")?.argument;
}

export function readClass(
  Class: Written<ClassNode>,
  decorations: Decorations,
  depth = 0,
): ComponentFacts {
  const facts = inherited(Class.script, Class.node.superClass, decorations, depth);
  return readMembers(Class, decorations, facts);
}

function readMembers(
  Class: Written<ClassNode>,
  decorations: Decorations,
  facts: ComponentFacts,
): ComponentFacts {
  const members = decoratedMembers(Class, decorations);
  const own = members.flatMap(({ member }) => member && !member.isStatic ? member : []);
  for (const { name, kind } of own) {
    // A getter hides the setter of a base class too.
    const hasSetter = kind === "set" || own.some((one) => one.name === name && one.kind === "set");
    if (kind === "get" || hasSetter) {
      facts.accessors.set(name, hasSetter ? "settable" : "read-only");
    }
  }
  for (const one of members) {
    if (one.member?.name === "ObservedProperties") readObserved(one.member, Class.script, facts);
    else if (!one.member?.isStatic) readMember(one, Class.script, facts);
  }
  walk(Class.node.body, (inner) => readCode(inner, Class.script, facts));
  return facts;
}

/** What a class gets from the expression after `extends`. */
function inherited(
  script: Script,
  given: MaybeNode,
  decorations: Decorations,
  depth: number,
): ComponentFacts {
  if (!given) return controlFacts();
  const base = depth < MAX_BASES && classOf(script, given);
  if (base) return readClass(base, decorations, depth + 1);
  const { script: home = script, node: call, specifier = "", name = "" } = originOf(script, given);
  const mixin = depth < MAX_BASES && is(call, "CallExpression") && mixinOf(home, call);
  if (mixin) {
    const facts = inherited(home, mixin.base, decorations, depth + 1);
    // A mixin's function may add more than its class shows.
    return { ...readMembers(mixin, decorations, facts), isOpen: true };
  }
  const isControl = isMortise(specifier) && Object.hasOwn(CONTROLS, name);
  return { ...controlFacts(isControl ? name : undefined), isOpen: !isControl };
}

/** The class in the called function that extends one of its parameters, and the argument for that. */
function mixinOf(
  script: Script,
  call: Node<"CallExpression">,
): Written<ClassNode> & { base: MaybeNode } | undefined {
  const { script: home = script, node: mixin } = originOf(script, call.callee);
  if (!isFunction(mixin)) return;
  let found: ReturnType<typeof mixinOf>;
  walk(mixin, (node) => {
    const base = isClass(node) && node.superClass && nameOf(bare(node.superClass));
    const at = mixin.params.findIndex((one) => nameOf(one) === base);
    if (base && at >= 0) found ??= { script: home, node, base: call.arguments[at] };
  });
  return found;
}

/** `home` is the script of the class, which need not be that of the decorators. */
function readMember(decorated: DecoratedMember, home: Script, facts: ComponentFacts): void {
  const { name, script, member: { node, kind = "field" } = {} } = decorated;
  // A decorator of the project's own may be made of `@Prop`.
  if (!name || (kind === "field" && hasUnknownDecorator(decorated))) facts.isOpen = true;
  if (!name) return;
  const argumentsOf = (decorator: string): Node[] | undefined => usesOf(decorator, decorated)[0];
  facts.members.add(name);
  for (const one of isFunction(node) ? node.params : []) {
    if (one.type !== "TSParameterProperty") continue;
    facts.members.add(nameOf("left" in one.parameter ? one.parameter.left : one.parameter)!);
  }
  const initial = node && "value" in node ? node.value && bare(node.value) : undefined;
  const prop = argumentsOf("Prop");
  if (prop) facts.props.set(name, propOf(name, script, prop[0], initial));
  if (argumentsOf("FormValue")) {
    facts.formValue = name;
    if (!facts.props.has(name)) facts.props.set(name, { attribute: "value", conversion: "typed" });
  }
  if (argumentsOf("ViewChild") || argumentsOf("ViewChildren")) {
    facts.accessors.set(name, "read-only");
  }

  const output = argumentsOf("Output");
  const [emitted] = argumentsTo("EventEmitter", home, initial) ?? [];
  const event = output?.[0]
    ? constantText(script, output[0])
    : emitted
    ? constantText(home, emitted)
    : output && name;
  if (event) facts.events.set(event, name.startsWith("#") ? undefined : name);
}

/** What the code of a class tells: the events that it sends, and the fields that it assigns. */
function readCode(node: Node, script: Script, facts: ComponentFacts): void {
  if (node.type === "AssignmentExpression" && isMember(node.left)) {
    const name = node.left.object.type === "ThisExpression" && keyOf(node.left);
    if (name) facts.members.add(name);
    if (name === "ObservedProperties") facts.isOpen = true;
  }
  const event = eventNamedBy(node, script, /^(emitEvent|CustomEvent|EventEmitter)$/);
  if (event && !facts.events.has(event)) facts.events.set(event, undefined);
}

/** The event that `node` names, if it calls or makes one of `senders`. */
export function eventNamedBy(node: Node, script: Script, senders: RegExp): string | undefined {
  const isSent = "arguments" in node &&
    senders.test(keyOf(node.callee) ?? nameOf(node.callee) ?? "");
  return isSent ? constantText(script, node.arguments[0]) : undefined;
}

function readObserved({ node, isStatic }: Member, script: Script, facts: ComponentFacts): void {
  const { script: home = script, node: list } = originOf(script, valueOf(node));
  const entries = is(list, "ArrayExpression") ? list.elements : propertiesOf(list);
  if (!entries) facts.isOpen = true;
  for (const entry of entries ?? []) {
    const name = is(list, "ArrayExpression") ? constantText(home, entry) : keyOf(entry);
    // A spread of a base class's list adds nothing that is not inherited anyway.
    const isInherited = is(entry, "SpreadElement") &&
      keyOf(entry.argument) === "ObservedProperties";
    if (name) {
      const prop = propOf(name, home, is(entry, "ObjectProperty") ? entry.value : undefined);
      facts.props.set(name, isStatic ? prop : { ...prop, attribute: false });
    } else if (!isInherited) facts.isOpen = true;
  }
}

/** `given` is a prop's options, or its type. Without a type, it is converted as `initial` is. */
function propOf(name: string, script: Script, given: MaybeNode, initial?: MaybeNode): KnownProp {
  const { script: home = script, node: options } = originOf(script, given);
  const isOptions = propertiesOf(options)?.every((one) =>
    !/^(from|to)Attribute$/.test(keyOf(one) ?? "")
  );
  const declared = isOptions ? entryOf(options, "type") : given;
  const type = nameOf(declared) ?? "";
  const conversion = declared
    ? (Object.hasOwn(CONVERSIONS, type) ? CONVERSIONS[type] : "custom")
    : (is(initial, "ArrayExpression", "ObjectExpression") ? "json" : "typed");
  const written = isOptions ? entryOf(options, "attribute") : undefined;
  const attribute = is(written, "BooleanLiteral") ? written.value : constantText(home, written);
  // The attribute's name comes from the same code as at run time.
  const definition = { props: new Map() } as Definition;
  declareProp(definition, name, { attribute });
  return { attribute: definition.props.get(name)!.attribute, conversion };
}
