// Adds to a component's description what running it cannot tell: its JSDoc, and its types.
import { chainOf, eventNamedBy } from "../check/elements/classes.ts";
import type { Written } from "../check/sources/origins.ts";
import { type Doc, docBefore } from "../compiler/jsdoc.ts";
import { type Member, membersOf, type Module } from "../compiler/module.ts";
import {
  type ClassNode,
  declarationOf,
  is,
  isFunction,
  type MaybeNode,
  nameOf,
  type Node,
  walk,
} from "../compiler/syntax.ts";
import type {
  DescribedMember,
  DescribedMethod,
  DescribedProp,
  DocEntry,
  ElementDescription,
} from "./description.ts";
import { byName, entriesOf, merged, notesOf, textOfTag, typedText } from "./doc_tags.ts";
import type { InspectedComponent, InspectedProp } from "./inspect.ts";
import { standalone, standaloneText, written } from "./standalone.ts";

/** A member of the class or of one that it extends. */
interface FoundMember extends Member {
  module: Module;
  setter?: FoundMember;
}

function docOf({ script: { module }, node }: Written<ClassNode>): Doc | undefined {
  const statement = module!.program.body.find((one) => declarationOf(one) === node);
  return docBefore(Math.min(node.start, statement?.start ?? Infinity), module!);
}

/** The type that is written on a field or a parameter, or as a function's result. */
function annotationOf(node: MaybeNode): Node | undefined {
  if (isFunction(node)) return node.returnType?.typeAnnotation;
  const holder = node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return holder?.type === "TSTypeAnnotation" ? holder.typeAnnotation : undefined;
}

/** The `T` of `EventEmitter<T>`, be that a type, a call or a `new`. */
function typeArgumentOf(node: MaybeNode): Node | undefined {
  return node && "typeParameters" in node ? node.typeParameters?.params[0] : undefined;
}

function isPrivate({ node }: FoundMember): boolean {
  return "accessibility" in node && node.accessibility === "private";
}

/** Adds what the source says. `doc` is the component's own comment. */
export function annotate(
  facts: InspectedComponent,
  Class: Written<ClassNode> | undefined,
  doc: Doc | undefined,
): ElementDescription {
  const chain = chainOf(Class);
  const docs = [...chain.slice(0, -1).map(docOf), doc];
  const listed = (...names: string[]): DocEntry[] =>
    byName(docs.flatMap((one) => entriesOf(one, ...names)));
  const members = chain.flatMap(({ script: { module }, node }) =>
    membersOf(node, module!, module!.imports).filter(({ isStatic }) => !isStatic)
      .map((member) => ({ ...member, module: module! }))
  );
  /** A getter and a setter, or a member and its override, share one comment and one type. */
  const find = (name: string | undefined): FoundMember | undefined => {
    const all = members.filter((member) => member.name === name);
    const last = all.findLast(({ kind }) => kind !== "set") ?? all.at(-1);
    const setter = all.findLast(({ kind }) => kind === "set");
    return last && { ...last, setter, doc: all.findLast((member) => member.doc)?.doc };
  };
  const [attributes, fields] = [listed("attr", "attribute"), listed("prop", "property")];
  const props = facts.props.map((prop) =>
    merged<DescribedProp>(
      describeProp(prop, find(prop.field ?? prop.name)),
      attributes.find(({ name }) => name === prop.attribute),
      fields.find(({ name }) => name === prop.name),
      { name: prop.name },
    )
  );
  return {
    ...facts,
    ...notesOf(doc),
    props,
    events: eventsOf(facts, chain, find, listed("fires", "event")),
    methods: facts.methods.map((name) => describeMethod(name, find(name))),
    slots: listed("slot"),
    cssParts: listed("csspart", "part"),
    cssProperties: listed("cssprop", "cssproperty"),
    cssStates: listed("cssstate"),
    otherAttributes: attributes.filter(({ name }) =>
      !props.some((prop) => prop.attribute === name)
    ),
    otherFields: fields.filter(({ name }) => !props.some((prop) => prop.name === name))
      .map((field) => ({
        ...field,
        type: plainType(field.text, chain) ?? "unknown",
        inSource: field.text,
      })),
  };
}

/** Declarations keep no type for a private member. One that was not found may come from a mixin. */
function typeOfMember(name: string, member: FoundMember | undefined, fallback: string): string {
  const key = JSON.stringify(name);
  if (!member) return `Inherited<${key}, ${fallback}>`;
  return isPrivate(member) ? fallback : `Instance[${key}]`;
}

/** A type from JSDoc, if it needs no import. */
function plainType(text: string | undefined, chain: Written<ClassNode>[]): string | undefined {
  return text && chain.length ? standaloneText(text, chain.at(-1)!.script.module!) : undefined;
}

function describeProp(
  { field, ...inspected }: InspectedProp,
  member: FoundMember | undefined,
): DescribedProp {
  const prop = { ...inspected, isReadonly: !inspected.isSettable || undefined };
  if (!member) return { ...prop, exact: typeOfMember(field ?? prop.name, member, prop.type) };
  const { node, module, doc } = member;
  const takenBy = (setter: MaybeNode): Node | undefined =>
    isFunction(setter) ? annotationOf(setter.params[0]) : undefined;
  const annotation = annotationOf(node) ?? takenBy(node);
  const { value, optional, readonly } = isFunction(node) ? {} : node;
  const orMissing = (type: string | undefined): string | undefined =>
    type && optional ? `${type.includes("=>") ? `(${type})` : type} | undefined` : type;
  const declared = textOfTag(doc, "type");
  const type = orMissing(standalone(annotation, module)) ?? prop.type;
  const taken = takenBy(member.setter?.node);
  // For `size = DEFAULT_SIZE` the value that was seen is the better default, and for `id = nextId()`
  // the source is.
  const isNamed = !value || is(value, "Identifier", "MemberExpression", "StringLiteral");
  return merged<DescribedProp>(prop, notesOf(doc), {
    type,
    inSource: member.kind === "get" ? written(taken, member.setter?.module ?? module) : undefined,
    text: (declared && typedText(declared).text) || orMissing(written(annotation, module)),
    exact: typeOfMember(member.name, member, type),
    default: textOfTag(doc, "default") ?? (isNamed ? prop.default : undefined) ??
      written(value, module),
    isReadonly: readonly || textOfTag(doc, "readonly") !== undefined || undefined,
  });
}

function describeMethod(name: string, member: FoundMember | undefined): DescribedMethod {
  const type = "(...args: any[]) => unknown";
  if (member?.kind !== "method" || !isFunction(member.node)) {
    return { name, type, parameters: [], exact: typeOfMember(name, member, type) };
  }
  const { node, module, doc } = member;
  const notes = entriesOf(doc, "param").filter(({ name }) => !name.includes("."));
  const parameters = node.params.map((parameter, at): DocEntry => {
    const fallback = parameter.type === "AssignmentPattern" ? parameter.right : undefined;
    const isRest = parameter.type === "RestElement";
    const target = "left" in parameter ? parameter.left : isRest ? parameter.argument : parameter;
    const end = "typeAnnotation" in target && target.typeAnnotation?.start || target.end;
    const own: DocEntry = {
      name: nameOf(target) ?? notes[at]?.name ?? written({ start: target.start, end }, module),
      text: written(annotationOf(parameter) ?? annotationOf(target), module),
      default: written(fallback, module),
      isOptional: "optional" in parameter && parameter.optional || !!fallback || undefined,
      isRest: isRest || undefined,
    };
    return merged(own, notes.find(({ name }) => name === own.name));
  });
  const result = annotationOf(node);
  const said = textOfTag(doc, "returns", "return");
  const returns = merged(
    { text: written(result, module) },
    said === undefined ? {} : typedText(said),
  );
  const list = node.params.map((one) => annotationOf(one) && standalone(one, module));
  const isPlain = !node.typeParameters && list.every(Boolean);
  const plain = isPlain
    ? `(${list.join(", ")}) => ${standalone(result, module) ?? "unknown"}`
    : type;
  return {
    name,
    ...notesOf(doc),
    type: plain,
    exact: typeOfMember(name, member, plain),
    parameters,
    returns: result || said ? returns : undefined,
  };
}

function eventOf(name: string, detail?: Node, module?: Module): DescribedMember {
  return {
    name,
    type: `CustomEvent<${(module && standalone(detail, module)) ?? "unknown"}>`,
    text: detail && `CustomEvent<${written(detail, module!)}>`,
  };
}

/** The events of its emitters, then others that its code names, then those that only JSDoc lists. */
function eventsOf(
  facts: InspectedComponent,
  chain: Written<ClassNode>[],
  find: (name: string | undefined) => FoundMember | undefined,
  documented: DocEntry[],
): DescribedMember[] {
  const events = new Map<string, DescribedMember>();
  for (const { name, field } of facts.events) {
    const member = find(field);
    const value = member && "value" in member.node ? member.node.value : undefined;
    const detail = typeArgumentOf(annotationOf(member?.node) ?? value);
    const event = eventOf(name, detail, member?.module);
    const emitter = typeOfMember(field, member, `{ emit(): ${event.type} }`);
    events.set(name, {
      ...event,
      ...notesOf(member?.doc),
      exact: `ReturnType<NonNullable<${emitter}>["emit"]>`,
      inSource: member && isPrivate(member) ? event.text : undefined,
    });
  }
  for (const { script, node } of chain) {
    walk(node, (call) => {
      const name = eventNamedBy(call, script, /^(emitEvent|EventEmitter)$/);
      if (!name || events.has(name)) return;
      const event = eventOf(name, typeArgumentOf(call), script.module);
      events.set(name, { ...event, inSource: event.text });
    });
  }
  for (const entry of documented.filter(({ name }) => name)) {
    const known = events.get(entry.name) ?? eventOf(entry.name);
    const isTyped = known.text || known.exact;
    const types = isTyped ? {} : { type: plainType(entry.text, chain), inSource: entry.text };
    events.set(entry.name, merged<DescribedMember>(known, entry, types));
  }
  return [...events.values()];
}
