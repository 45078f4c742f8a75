/** Turns a tag's attributes into lit-html's bindings, where Mortise's `html` guards them as usual. */
import { nothing } from "lit-html";
import type { Class } from "../../core/injection/token.ts";
import { controlValue } from "../../core/template/control_value.ts";
import { convert } from "../../core/template/convert.ts";
import { inlineStyle } from "../../core/template/inline_style.ts";
import { model } from "../../core/template/model.ts";
import { attributeDirective } from "../directives/attribute_directive.ts";
import { cssValue } from "../directives/css_value.ts";
import { reference } from "../directives/reference.ts";
import { classText, sharedClasses, styleProperty } from "../runtime/appearance.ts";
import { type Binding, type Contribution, readBindings, type Value } from "../syntax/bindings.ts";
import type { ElementNode } from "../syntax/tree.ts";
import { compile, compileRaw } from "./expression.ts";
import { compileListener, compileTwoWay } from "./handlers.ts";
import type { Getter, Scope } from "./scope.ts";
import type { TemplateBuilder } from "./template_builder.ts";

export function compileAttributes(
  template: TemplateBuilder,
  node: ElementNode,
  scope: Scope,
): void {
  for (const binding of readBindings(scope.unit.source, node, scope.unit.directives)) {
    const pieces = binding.kind === "markup"
      ? binding.pieces.map((piece) => typeof piece === "string" ? piece : compileRaw(piece, scope))
      : [compileBinding(binding, scope)];
    if ("name" in binding) template.add(` ${binding.name}="`, ...pieces, '"');
    else template.add(" ", ...pieces);
  }
}

function compileBinding(binding: Exclude<Binding, { kind: "markup" }>, scope: Scope): Getter {
  switch (binding.kind) {
    case "attribute": {
      const get = compile(binding.value, scope);
      return (frame) => get(frame) ?? nothing;
    }
    case "property":
      return compileRaw(binding.value, scope);
    case "controlValue": {
      const get = compileRaw(binding.value, scope);
      return (frame) => convert(get(frame), controlValue);
    }
    case "class": {
      const text = compileClasses(binding.contributions, scope);
      return binding.isShared ? (frame) => sharedClasses(text(frame)) : text;
    }
    case "style":
      return compileStyles(binding.contributions, scope);
    case "listener":
      return compileListener(binding.actions, scope);
    case "model": {
      const target = compileTwoWay(binding.target, scope);
      return (frame) => model(target(frame), "value");
    }
    case "reference": {
      const { local, attribute } = binding;
      const cell = scope.find(local)!.cell ??
        scope.fail(attribute, `${attribute.name} is also the name of a local; rename one`);
      return (frame) => reference(cell(frame));
    }
    case "directive": {
      const { directive: name, value } = binding;
      const Directive = scope.unit.directives[name] as Class;
      const get = value ? compileValue(value, scope) : () => nothing;
      return (frame) => attributeDirective(Directive, name, get(frame), frame.host);
    }
  }
}

function compileValue(
  value: Value,
  scope: Scope,
  format = (value: unknown) => `${value ?? ""}`,
): Getter {
  if (!Array.isArray(value)) return compile(value, scope);
  const getters = value.map((piece): Getter => {
    if (typeof piece === "string") return () => piece;
    const get = compile(piece, scope);
    return (frame) => format(get(frame));
  });
  return (frame) => getters.map((get) => get(frame)).join("");
}

function compileClasses(contributions: Contribution[], scope: Scope): Getter<string> {
  const getters = contributions.map(([name, value]): Getter<string> => {
    const get = compileValue(value, scope);
    return name ? (frame) => get(frame) ? name : "" : (frame) => classText(get(frame));
  });
  return getters.length === 1 ? getters[0] : (frame) => classText(getters.map((get) => get(frame)));
}

function compileStyles(contributions: Contribution[], scope: Scope): Getter {
  const layers = contributions.map(([key, value]): Getter => {
    const [name, unit] = key.split(".");
    const get = compileValue(value, scope, cssValue);
    return name ? (frame) => styleProperty(get(frame), name, unit) : get;
  });
  return (frame) => inlineStyle(layers.map((get) => get(frame)), cssValue);
}
