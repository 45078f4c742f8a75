import {
  type Action,
  type Binding,
  type Contribution,
  readBindings,
  type Value,
} from "../../../../view/syntax/bindings.ts";
import { mayGiveFunction } from "../../../../view/syntax/meanings.ts";
import type { ElementNode, Expression } from "../../../../view/syntax/tree.ts";
import { arrow, memberOf, quoted, templateLiteral } from "./code.ts";
import { write, writeRaw, writeTarget } from "./expression.ts";
import type { Scope } from "./scope.ts";
import type { Template } from "./template.ts";
import { HOST, OPTIONS, type Unit } from "./unit.ts";

export function addAttributes(template: Template, node: ElementNode, scope: Scope): void {
  const { source, options } = scope.unit;
  for (const binding of readBindings(source, node, options.directives)) {
    template.add("name" in binding ? ` ${binding.name}="` : " ");
    if (binding.kind !== "markup") template.bind(writeBinding(binding, scope));
    for (const piece of binding.kind === "markup" ? binding.pieces : []) {
      if (typeof piece === "string") template.add(piece);
      else template.bind(writeRaw(piece, scope));
    }
    if ("name" in binding) template.add('"');
  }
}

/** The variable for one of the user's directives. */
export function directiveOf(name: string, unit: Unit): string {
  return unit.constant(name, memberOf(`${OPTIONS}.directives`, unit.options.directives[name]));
}

function writeBinding(binding: Exclude<Binding, { kind: "markup" }>, scope: Scope): string {
  const { unit } = scope;
  switch (binding.kind) {
    case "attribute":
      return `(${write(binding.value, scope)} ?? ${unit.helper("nothing")})`;
    case "property":
      return writeRaw(binding.value, scope);
    case "controlValue":
      return unit.call("convert", writeRaw(binding.value, scope), unit.helper("controlValue"));
    case "class": {
      const text = writeClasses(binding.contributions, scope);
      return binding.isShared ? unit.call("sharedClasses", text) : text;
    }
    case "style":
      return writeStyles(binding.contributions, scope);
    case "listener":
      return writeListener(binding.actions, scope);
    case "model":
      return unit.call("model", writeTwoWay(binding.target, scope), quoted("value"));
    case "reference":
      return unit.call("reference", scope.find(binding.local)!.cell!);
    case "directive": {
      const { directive: name, value } = binding;
      const code = value ? writeValue(value, scope) : unit.helper("nothing");
      return unit.call("attributeDirective", directiveOf(name, unit), quoted(name), code, HOST);
    }
  }
}

function writeValue(
  value: Value,
  scope: Scope,
  format = (code: string) => `${code} ?? ""`,
): string {
  if (!Array.isArray(value)) return write(value, scope);
  const texts = value.filter((piece) => typeof piece === "string");
  const values = value.filter((piece) => typeof piece !== "string");
  return templateLiteral(texts, values.map((node) => format(write(node, scope))));
}

function writeClasses(contributions: Contribution[], scope: Scope): string {
  const { unit } = scope;
  const texts = contributions.map(([name, value]) => {
    const code = writeValue(value, scope);
    return name ? `(${code} ? ${quoted(name)} : "")` : unit.call("classText", code);
  });
  return texts.length === 1 ? texts[0] : unit.call("classText", `[${texts.join(", ")}]`);
}

function writeStyles(contributions: Contribution[], scope: Scope): string {
  const { unit } = scope;
  const layers = contributions.map(([key, value]) => {
    const words = key.split(".", 2);
    const code = writeValue(value, scope, (piece) => unit.call("cssValue", piece));
    return words[0] ? unit.call("styleProperty", code, ...words.map(quoted)) : code;
  });
  return unit.call("inlineStyle", `[${layers.join(", ")}]`, unit.helper("cssValue"));
}

function writeListener(actions: Action[], scope: Scope): string {
  const { unit } = scope;
  const inner = scope.child();
  const event = inner.declare("$event");
  const functions = actions.map((action) =>
    unit.function([], () => {
      if ("target" in action) {
        return `void (${writeTwoWay(action.target, scope)}.value = ${event}.detail)`;
      }
      const results = action.statements.map((node) => {
        const code = write(node, inner);
        return mayGiveFunction(node)
          ? unit.call("noListener", code, event, unit.failAt(node))
          : code;
      });
      return unit.call("pending", `[${results.join(", ")}]`);
    })
  );
  const listener = arrow([event], [], unit.call("respond", HOST, `[${functions.join(", ")}]`));
  // An inner scope lasts for one render, so keeping its listener would only cost more.
  return scope.parent ? listener : scope.keep(unit.variable("listener"), listener);
}

function writeTwoWay(node: Expression, scope: Scope): string {
  const { unit } = scope;
  const read = unit.function([], () => write(node, scope));
  const target = unit.function([], () => writeTarget(node, scope));
  return unit.call("twoWay", HOST, read, target, ...node.object ? [write(node.object, scope)] : []);
}
