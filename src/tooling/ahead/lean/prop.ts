import { declareProp } from "../../../core/component/declare_prop.ts";
import {
  declarePlainProp,
  type Definition,
  type PropDefinition,
  type PropOptions,
} from "../../../core/component/definition.ts";
import { membersOf, type Module } from "../../compiler/module.ts";
import { entryOf, isClass, nameOf, type Node, walk } from "../../compiler/syntax.ts";
import { literalObject, passes } from "./literals.ts";

/** The decorators of members that would declare a plain prop, if they were calls of `Prop`. */
export function plainPropsIn(module: Module): Set<Node> {
  const plain = new Set<Node>();
  walk(module.program, (node) => {
    for (const member of isClass(node) ? membersOf(node, module, module.imports) : []) {
      for (const decorator of member.decorators) {
        if (isPlain(member.name, decorator)) plain.add(decorator);
      }
    }
  });
  return plain;
}

/** Whether `declareProp` has nothing to add for it, even in a class that comes to extend a built-in. */
function isPlain(name: string, call: Node): boolean {
  const options = call.type === "CallExpression" && optionsOf(call.arguments);
  if (!options) return false;
  const definition = { props: new Map(), extends: "button" } as Definition;
  if (!passes(() => declareProp(definition, name, options))) return false;
  const full = definition.props.get(name)!;
  const plain = declarePlainProp(definition, name, options);
  return Object.entries(full).every(([key, value]) =>
    value === plain[key as keyof PropDefinition] || (key === "reflect" && !value)
  );
}

/** The options, if all of them are written out. The type decides nothing, once it is a valid one. */
function optionsOf([given, ...more]: Node[]): PropOptions | undefined {
  if (!given) return {};
  const options = more.length ? undefined : literalObject(given);
  if (!options) return;
  const type = nameOf(entryOf(given, "type")) ?? "";
  if (/^(String|Number|Boolean|Array|Object|Date)$/.test(type)) delete options.type;
  return Object.values(options).includes(undefined) ? undefined : options;
}
