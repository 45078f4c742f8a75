// What loading the code cannot tell: comments, and types, which the compiler has removed.
import { classOf } from "../check/elements/classes.ts";
import { constantText, type Written } from "../check/sources/origins.ts";
import { type Doc, docBefore } from "../compiler/jsdoc.ts";
import { type Member, membersOf } from "../compiler/members.ts";
import type { Module } from "../compiler/module.ts";
import { type Node, walk } from "../compiler/syntax.ts";
import type { Described, Description, Entry, Method, Prop } from "./description.ts";
import { byName, entriesOf, merged, notesOf, textOfTag, typedText } from "./doc_tags.ts";
import type { Facts, PropFacts } from "./inspect.ts";
import { standalone, standaloneText, written } from "./standalone.ts";

/** A member of the class or of one that it extends. */
interface Found extends Member {
  module: Module;
  setter?: Found;
}

const MAX_BASES = 20;

/** The class, after those that it extends. */
function lineOf(Class: Written | undefined, depth = 0): Written[] {
  if (!Class || depth > MAX_BASES) return [];
  return [...lineOf(classOf(Class.script, Class.node.superClass), depth + 1), Class];
}

function docOf({ script: { module }, node }: Written): Doc | undefined {
  const statement = module!.program.body.find((one: Node) => one.declaration === node);
  return docBefore(Math.min(node.start, statement?.start ?? Infinity), module!);
}

/** Adds what the source says. `doc` is the component's own comment. */
export function annotate(
  facts: Facts,
  Class: Written | undefined,
  doc: Doc | undefined,
): Description {
  const line = lineOf(Class);
  const docs = [...line.slice(0, -1).map(docOf), doc];
  const listed = (...names: string[]): Entry[] =>
    byName(docs.flatMap((one) => entriesOf(one, ...names)));
  const members = line.flatMap(({ script: { module }, node }) =>
    membersOf(node, module!, module!.imports).filter(({ isStatic }) => !isStatic)
      .map((member) => ({ ...member, module: module! }))
  );
  /** A getter and a setter, or a member and its override, share one comment and one type. */
  const find = (name: string | undefined): Found | undefined => {
    const all = members.filter((member) => member.name === name);
    const last = all.findLast(({ kind }) => kind !== "set") ?? all.at(-1);
    const setter = all.findLast(({ kind }) => kind === "set");
    return last && { ...last, setter, doc: all.findLast((member) => member.doc)?.doc };
  };
  const [attributes, fields] = [listed("attr", "attribute"), listed("prop", "property")];
  const props = facts.props.map((prop) =>
    merged<Prop>(
      describeProp(prop, find(prop.field ?? prop.name)),
      ...[
        attributes.find(({ name }) => name === prop.attribute),
        fields.find(({ name }) => name === prop.name),
      ]
        .map((entry) => entry && { ...entry, name: prop.name }),
    )
  );
  const { tag, file, exportedAs, isFormControl } = facts;
  return {
    ...{ tag, file, exportedAs, isFormControl, extends: facts.extends },
    ...notesOf(doc),
    props,
    events: eventsOf(facts, line, find, listed("fires", "event")),
    methods: facts.methods.map((method) => describeMethod(method, find(method.name))),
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
        type: plainType(field.text, line) ?? "unknown",
        inSource: field.text,
      })),
  };
}

/** Declarations keep no type for a private member. One that was not found may come from a mixin. */
function typeOfMember(name: string, member: Found | undefined, fallback: string): string {
  const key = JSON.stringify(name);
  if (!member) return `Inherited<${key}, ${fallback}>`;
  return member.node.accessibility === "private" ? fallback : `Instance[${key}]`;
}

/** A type from JSDoc, if it needs no import. */
function plainType(text: string | undefined, line: Written[]): string | undefined {
  return text && line.length ? standaloneText(text, line.at(-1)!.script.module!) : undefined;
}

function describeProp({ field, ...prop }: PropFacts, member: Found | undefined): Prop {
  if (!member) return { ...prop, exact: typeOfMember(field ?? prop.name, member, prop.type) };
  const { node, module, doc } = member;
  const annotation = (node.typeAnnotation ?? node.returnType ?? node.params?.[0]?.typeAnnotation)
    ?.typeAnnotation;
  const orMissing = (type: string | undefined): string | undefined =>
    type && node.optional ? `${type.includes("=>") ? `(${type})` : type} | undefined` : type;
  const declared = textOfTag(doc, "type");
  const type = orMissing(standalone(annotation, module)) ?? prop.type;
  const taken = member.setter?.node.params[0].typeAnnotation?.typeAnnotation;
  // A constant's name says less than its value, but what a call gave this once says nothing.
  const isNamed = !node.value ||
    /^(Identifier|MemberExpression|StringLiteral)$/.test(node.value.type);
  return merged<Prop>(prop, notesOf(doc), {
    type,
    inSource: member.kind === "get" ? written(taken, member.setter?.module ?? module) : undefined,
    text: (declared && typedText(declared).text) || orMissing(written(annotation, module)),
    exact: typeOfMember(member.name, member, type),
    default: textOfTag(doc, "default") ?? (isNamed ? prop.default : undefined) ??
      written(node.value, module),
    isReadonly: node.readonly || textOfTag(doc, "readonly") !== undefined || undefined,
  });
}

function describeMethod({ name, type }: Facts["methods"][0], member: Found | undefined): Method {
  if (member?.kind !== "method") {
    return { name, type, parameters: [], exact: typeOfMember(name, member, type) };
  }
  const { node, module, doc } = member;
  const notes = entriesOf(doc, "param").filter(({ name }) => !name.includes("."));
  const parameters = (node.params as Node[]).map((parameter, at): Entry => {
    const target = parameter.left ?? parameter.argument ?? parameter;
    const own: Entry = {
      name: target.name ?? notes[at]?.name ??
        written({ ...target, end: target.typeAnnotation?.start ?? target.end }, module),
      text: written((parameter.typeAnnotation ?? target.typeAnnotation)?.typeAnnotation, module),
      default: written(parameter.right, module),
      isOptional: parameter.optional || !!parameter.right || undefined,
      isRest: !!parameter.argument || undefined,
    };
    return merged(own, notes.find(({ name }) => name === own.name));
  });
  const result = node.returnType?.typeAnnotation;
  const said = textOfTag(doc, "returns", "return");
  const returns = merged(
    { text: written(result, module) },
    said === undefined ? {} : typedText(said),
  );
  const list = node.params.map((one: Node) => one.typeAnnotation && standalone(one, module));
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

function eventOf(name: string, detail: Node | undefined, module: Module | undefined): Described {
  return {
    name,
    type: `CustomEvent<${(module && standalone(detail, module)) ?? "unknown"}>`,
    text: detail && `CustomEvent<${written(detail, module!)}>`,
  };
}

/** Those of its emitters, then the others that its code names, and those that only JSDoc tells of. */
function eventsOf(
  facts: Facts,
  line: Written[],
  find: (name: string | undefined) => Found | undefined,
  documented: Entry[],
): Described[] {
  const events = new Map<string, Described>();
  for (const { name, field } of facts.events) {
    const member = find(field);
    const { typeAnnotation, value } = member?.node ?? {} as Node;
    const detail = (typeAnnotation?.typeAnnotation ?? value)?.typeParameters?.params[0];
    const event = eventOf(name, detail, member?.module);
    const emitter = typeOfMember(field, member, `{ emit(): ${event.type} }`);
    const isDeclared = member?.node.accessibility !== "private";
    events.set(name, {
      ...event,
      ...notesOf(member?.doc),
      exact: `ReturnType<NonNullable<${emitter}>["emit"]>`,
      inSource: isDeclared ? undefined : event.text,
    });
  }
  for (const { script, node } of line) {
    walk(node, ({ callee, arguments: given, typeParameters }) => {
      const name = /^(emitEvent|EventEmitter)$/.test(callee?.property?.name ?? callee?.name) &&
        constantText(script, given[0]);
      const event = name && eventOf(name, typeParameters?.params[0], script.module);
      if (event && !events.has(event.name)) {
        events.set(event.name, { ...event, inSource: event.text });
      }
    });
  }
  for (const entry of documented.filter(({ name }) => name)) {
    const known = events.get(entry.name) ?? eventOf(entry.name, undefined, undefined);
    const isTyped = known.text || known.exact;
    const types = isTyped ? {} : { type: plainType(entry.text, line), inSource: entry.text };
    events.set(entry.name, merged<Described>(known, entry, types));
  }
  return [...events.values()];
}
