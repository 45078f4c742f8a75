// What loading the code cannot tell: comments, and types, which the compiler has removed.
import { textOf } from "../compiler/components.ts";
import { calleeOf } from "../compiler/imports.ts";
import type { Module } from "../compiler/module.ts";
import { type Node, walk } from "../compiler/syntax.ts";
import type { Facts, Member } from "./inspect.ts";
import { standalone } from "./standalone.ts";

type TypeReader = (member: Node, module: Module) => string | undefined;

/** Adds what the component's source says. A type counts only if it needs no import. */
export function annotate(facts: Facts, module: Module): Facts {
  const { components, imports } = module;
  const component = components.length === 1
    ? components[0]
    : components.find(({ tag }) => tag === facts.tag);
  if (!component) return facts;

  function declared<M extends Member>(member: M, readType: TypeReader): M {
    const name = Reflect.get(member, "field") ?? member.name;
    const found = component!.members.find((one) =>
      one.name === name && !one.isStatic &&
      (one.decorators.length || calleeOf(one.node.value ?? {}, imports) === "EventEmitter")
    );
    if (!found) return member;
    const type = readType(found.node, module) ?? member.type;
    return { ...member, type, description: found.doc?.description };
  }

  const events = facts.events.map((event) => declared(event, detailType));
  for (const name of emittedIn(component.class)) {
    if (!events.some((event) => event.name === name)) events.push({ name, type: "unknown" });
  }
  return {
    ...facts,
    description: component.doc?.description,
    props: facts.props.map((prop) => declared(prop, fieldType)),
    events,
    methods: facts.methods.map((method) => declared(method, methodType)),
  };
}

/** The names that a class gives to `emitEvent`, where they are written out. */
function emittedIn(Class: Node | undefined): string[] {
  const names: string[] = [];
  if (!Class) return names;
  walk(Class, ({ callee, arguments: given }) => {
    const name = callee?.property?.name === "emitEvent" && textOf(given[0]);
    if (name) names.push(name);
  });
  return names;
}

function fieldType({ typeAnnotation, optional }: Node, module: Module): string | undefined {
  const type = standalone(typeAnnotation?.typeAnnotation, module);
  return type && optional ? `${type.includes("=>") ? `(${type})` : type} | undefined` : type;
}

function detailType({ typeAnnotation, value }: Node, module: Module): string | undefined {
  const emitter = typeAnnotation?.typeAnnotation ?? value;
  const name = (emitter?.typeName ?? emitter?.callee)?.name;
  if ((module.imports.get(name)?.name ?? name) !== "EventEmitter") return;
  return standalone(emitter.typeParameters?.params[0], module);
}

function methodType(method: Node, module: Module): string | undefined {
  const { params, returnType, typeParameters, kind } = method;
  if (kind !== "method" || typeParameters) return;
  const list = params.map((one: Node) => one.typeAnnotation && standalone(one, module));
  if (!list.every(Boolean)) return;
  return `(${list.join(", ")}) => ${standalone(returnType?.typeAnnotation, module) ?? "unknown"}`;
}
