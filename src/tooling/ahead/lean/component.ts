// Which of the features in core/component/options.ts a call of `Component` needs. A check that the build
// can run on what is written out is run here, and left out if it passes. If it fails it stays, so the
// message is the one that a page without the build gets.
import { assertTag } from "../../../core/component/define.ts";
import type { ComponentOptions, Definition } from "../../../core/component/definition.ts";
import { checkOptionNames } from "../../../core/component/options.ts";
import type * as compiled from "../../../core/component/compiled.ts";
import { assertStyles } from "../../../core/component/styles.ts";
import type { Module } from "../../compiler/module.ts";
import { decoratorsOf, type Node } from "../../compiler/syntax.ts";
import { literalObject, passes } from "./literals.ts";

/** Gives nothing if the call has to stay one of `Component`, which has them all. */
export function featuresFor(call: Node<"CallExpression">, module: Module): string[] | undefined {
  const component = module.components.find((one) => one.call === call);
  const options = literalObject(call.arguments[0]) as ComponentOptions | undefined;
  // `Component` has the message for a second argument that is no class.
  const hasClass = call.arguments.length === 1 || (call.arguments.length === 2 && component?.class);
  if (!component || !options || !hasClass || !passes(() => checkOptionNames(options))) return;
  if ("shadow" in options && options.shadow === undefined) return;
  const { selector, styles, shadow = !("extends" in options) } = options;
  const needs: Partial<Record<keyof typeof compiled, boolean>> = {
    checkedTag: !passes(() => assertTag(selector)),
    checkedStyles: "styles" in options &&
      !(typeof styles === "string" && passes(() => assertStyles({ styles } as Definition))),
    observedProperties: mayListProps(call, component.class, module),
    lightDom: !shadow,
    rootStyles: "root" in options,
    formAssociated: "formAssociated" in options,
  };
  return Object.entries(needs).filter(([, isNeeded]) => isNeeded).map(([name]) => name);
}

/** Whether the class may have a static `ObservedProperties` by the time that `call` looks. */
function mayListProps(
  call: Node<"CallExpression">,
  Class: Node | undefined,
  module: Module,
): boolean {
  if (Class?.type !== "ClassDeclaration" && Class?.type !== "ClassExpression") return true;
  if (Class.superClass || module.source.includes("ObservedProperties")) return true;
  // Other code may have had the class first, or have added to it.
  if (call.arguments[1] && call.arguments[1] !== Class) return true;
  return decoratorsOf(Class).some((decorator) => decorator !== call) ||
    Class.body.body.some((member) =>
      member.type === "StaticBlock" || ("static" in member && member.static)
    );
}
