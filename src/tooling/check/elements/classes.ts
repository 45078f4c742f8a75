// Reads a component's props and events from its class, and from those that it extends.
import { declareProp, type Definition } from "../../../core/component/definition.ts";
import { type Member, membersOf } from "../../compiler/members.ts";
import { bare, entryOf, keyOf, type Node, walk } from "../../compiler/syntax.ts";
import { constantText, mortiseName, originOf, type Written } from "../sources/origins.ts";
import { isMortise } from "../sources/resolve.ts";
import type { Script } from "../sources/script.ts";
import type { ComponentFacts, PropFacts, Reading } from "./facts.ts";
import { controlFacts, CONTROLS } from "./mortise_ui.ts";

const READINGS: Record<string, Reading> = {
  ...{ String: "typed", Number: "typed", Boolean: "typed" },
  ...{ Array: "json", Object: "json", Date: "date" },
};
const MAX_BASES = 20;

/** The class that `node` stands for, also as the result of `Component(options, Class)`. */
export function classOf(script: Script, node: Node | undefined): Written | undefined {
  const { script: home, node: found } = originOf(script, node);
  if (found?.body?.type === "ClassBody") return { script: home!, node: found };
  const isDefinition = found?.callee && mortiseName(home!, found.callee) === "Component";
  return isDefinition ? classOf(home!, found.arguments[1]) : undefined;
}

/** The call of Mortise's decorator `name` on a member. */
export function decoratorOn({ node }: Member, name: string, script: Script): Node | undefined {
  return (node.decorators ?? []).map(({ expression }: Node) => expression)
    .find((call: Node) => mortiseName(script, call.callee ?? call) === name);
}

export function readClass(Class: Written, instance: string, depth = 0): ComponentFacts {
  return readMembers(Class, inherited(Class.script, Class.node.superClass, instance, depth));
}

function readMembers({ script, node }: Written, facts: ComponentFacts): ComponentFacts {
  const members = membersOf(node, script.module!, script.module!.imports);
  for (const member of members) {
    if (member.name === "ObservedProperties") readObserved(member, script, facts);
    else if (!member.isStatic) readMember(member, script, facts);
  }
  for (const { name, kind } of members) {
    const prop = kind === "set" && facts.props.get(name);
    if (prop) facts.props.set(name, { ...prop, hasSetter: true });
  }
  walk(node.body, (inner) => readUse(inner, script, facts));
  return facts;
}

/** What a class gets from the expression after `extends`. */
function inherited(
  script: Script,
  given: Node | undefined,
  instance: string,
  depth: number,
): ComponentFacts {
  if (!given) return controlFacts(undefined, instance);
  const base = depth < MAX_BASES && classOf(script, given);
  if (base) return readClass(base, instance, depth + 1);
  const { script: home, node: call, specifier = "", name = "" } = originOf(script, given);
  const mixin = depth < MAX_BASES && call?.callee && mixinOf(home!, call.callee);
  if (mixin) {
    // Its function may add more than its class shows.
    const facts = inherited(home!, call.arguments[mixin.baseAt], instance, depth + 1);
    return { ...readMembers(mixin, facts), isOpen: true };
  }
  const isControl = isMortise(specifier) && Object.hasOwn(CONTROLS, name);
  return { ...controlFacts(isControl ? name : undefined, instance), isOpen: !isControl };
}

/** The class in a function that extends one of the function's parameters, and which that is. */
function mixinOf(script: Script, callee: Node): Written & { baseAt: number } | undefined {
  const { script: home, node: mixin } = originOf(script, callee);
  if (!mixin?.params) return;
  let found: ReturnType<typeof mixinOf>;
  walk(mixin, (node) => {
    const base = node.superClass && bare(node.superClass).name;
    const baseAt = base ? mixin.params.findIndex(({ name }: Node) => name === base) : -1;
    if (baseAt >= 0) found ??= { script: home!, node, baseAt };
  });
  return found;
}

function readMember(member: Member, script: Script, facts: ComponentFacts): void {
  const { name, node } = member;
  facts.members.add(name);
  for (const { parameter } of node.params ?? []) {
    if (parameter) facts.members.add((parameter.left ?? parameter).name);
  }
  const prop = decoratorOn(member, "Prop", script);
  if (prop) facts.props.set(name, propOf(name, script, prop.arguments?.[0], node.value));
  if (decoratorOn(member, "FormValue", script)) {
    facts.formValue = name;
    if (!facts.props.has(name)) facts.props.set(name, { attribute: "value", reading: "typed" });
  }
  // A decorator of the project's own may be made of `@Prop`.
  const isUnknown = ({ expression }: Node): boolean =>
    !mortiseName(script, expression.callee ?? expression);
  if (member.kind === "field" && node.decorators?.some(isUnknown)) facts.isOpen = true;

  const output = decoratorOn(member, "Output", script);
  const made = node.value && bare(node.value);
  const emitter = made?.callee && mortiseName(script, made.callee) === "EventEmitter" && made;
  const given = output?.arguments?.[0] ?? (emitter ? emitter.arguments[0] : undefined);
  const event = given ? constantText(script, given) : output && name;
  if (event) facts.events.set(event, name.startsWith("#") ? undefined : name);
}

/** What the code of a class tells: the events that it sends, and the fields that it assigns. */
function readUse(node: Node, script: Script, facts: ComponentFacts): void {
  if (node.left?.object?.type === "ThisExpression" && node.type === "AssignmentExpression") {
    const { name } = node.left.property;
    facts.members.add(name);
    if (name === "ObservedProperties") facts.isOpen = true;
  }
  const name = node.callee?.property?.name ?? node.callee?.name;
  const event = /^(emitEvent|CustomEvent|EventEmitter)$/.test(name) &&
    constantText(script, node.arguments[0]);
  if (event && !facts.events.has(event)) facts.events.set(event, undefined);
}

function readObserved(member: Member, script: Script, facts: ComponentFacts): void {
  const { node, isStatic } = member;
  const given = node.value ?? node.body?.body.findLast(({ argument }: Node) => argument)?.argument;
  const { script: home = script, node: list } = originOf(script, given);
  if (!list?.properties && !list?.elements) facts.isOpen = true;
  for (const entry of list?.properties ?? list?.elements ?? []) {
    const name = list!.elements ? constantText(home, entry) : keyOf(entry);
    if (name) {
      facts.props.set(name, {
        ...propOf(name, home, list!.elements ? undefined : entry.value),
        ...isStatic ? {} : { attribute: false },
      });
      // A base class's are inherited anyway.
    } else if (entry?.argument?.property?.name !== "ObservedProperties") facts.isOpen = true;
  }
}

/** `given` is a prop's options, or its type. Without a type, it is read as `initial` is. */
function propOf(name: string, script: Script, given: Node | undefined, initial?: Node): PropFacts {
  const { script: home = script, node: options } = originOf(script, given);
  const isOptions = options?.properties &&
    !options.properties.some((one: Node) => /^(from|to)Attribute$/.test(keyOf(one) ?? ""));
  const declared = isOptions ? entryOf(options, "type") : given;
  const type = declared
    ? `${declared.name}`
    : initial && /^(Array|Object)(?=Expression)/.exec(bare(initial).type)?.[0];
  const attribute = isOptions ? entryOf(options, "attribute") : undefined;
  return {
    attribute: attributeOf(name, attribute?.value ?? constantText(home, attribute)),
    reading: !type ? "typed" : Object.hasOwn(READINGS, type) ? READINGS[type] : "custom",
  };
}

/** The attribute of a prop, by the rule that it has when it runs. */
function attributeOf(name: string, attribute: string | boolean | undefined): string | false {
  const definition = { props: new Map() } as Definition;
  declareProp(definition, name, { attribute });
  return definition.props.get(name)!.attribute;
}
