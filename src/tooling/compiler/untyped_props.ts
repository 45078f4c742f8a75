// A prop's attribute is read as its `type` says, or else as the type of its initial value. With
// neither it is read as text, whatever TypeScript says of the field. So a Boolean that is written as
// `<x-y flag>` would be "", which is off.
import { mortiseCall } from "./imports.ts";
import { membersOf } from "./members.ts";
import { readModule } from "./module.ts";
import type { Place } from "./places.ts";
import { bare, entryOf, holds, keyOf, type Node, walk } from "./syntax.ts";

/** Whether a prop has neither. `options` are those of its `@Prop`, as they are written out. */
export function isUntyped(field: Node, options: Node | undefined, Class: Node): boolean {
  const value = field.value && bare(field.value);
  const isEmpty = !value || value.type === "NullLiteral" || value.name === "undefined";
  const constructor = Class.body.body.find(({ kind }: Node) => kind === "constructor");
  return isEmpty && !entryOf(options, "type") &&
    !(constructor && holds(constructor, ({ left }) => left?.property?.name === keyOf(field)));
}

/** What to say of such a prop, whose type in TypeScript is `given`. */
export function askForType(name: string, given: string): string {
  const fitting = /boolean|true|false/.test(given) ? "Boolean" : "Number";
  return `${name} has no initial value to tell its type, so its attribute is read as text, ` +
    `and not as ${given}; write @Prop({ type: ${fitting} })`;
}

/** For a build, which knows only the types that are written out. `mortise check` knows the rest. */
export function untypedProps(path: string, source: string): { place: Place; text: string }[] {
  const module = /\bProp\b/.test(source) ? readModule(path, source) : undefined;
  if (!module) return [];
  const { program, imports } = module;
  const faults: { place: Place; text: string }[] = [];
  walk(program, (Class) => {
    if (Class.body?.type !== "ClassBody") return;
    for (const { name, kind, node, place } of membersOf(Class, module, imports)) {
      const call = node.decorators?.map(({ expression }: Node) => expression)
        .find((call: Node) => mortiseCall(call, imports)?.name === "Prop");
      if (!call || kind !== "field") continue;
      const [options] = call.arguments;
      if (options && !mayHaveAttribute(options)) continue;
      const given = typesIn(node.typeAnnotation?.typeAnnotation ?? node.value?.typeAnnotation);
      const isMisread = given.length && given.every((type) => /^(boolean|number)$/.test(type));
      if (isMisread && isUntyped(node, options, Class)) {
        faults.push({ place, text: askForType(name, given[0]) });
      }
    }
  });
  return faults;
}

/** Options that are not all written out may say anything, and are left alone. */
function mayHaveAttribute(options: Node): boolean {
  return bare(options).properties?.every(keyOf) && entryOf(options, "attribute")?.value !== false;
}

/** What `typeof` gives for each member of a type, apart from `null` and `undefined`. */
function typesIn(type: Node | undefined): string[] {
  if (!type || /^TS(Null|Undefined)Keyword$/.test(type.type)) return [];
  if (type.type === "TSUnionType") return type.types.flatMap(typesIn);
  if (type.literal) return [typeof (type.literal.argument ?? type.literal).value];
  return [type.type.replace(/^TS|Keyword$/g, "").toLowerCase()];
}
