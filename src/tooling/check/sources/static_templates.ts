// A template whose tag comes from lit-html's `withStatic`. There a value such as literal`a` becomes
// part of the markup before that is parsed, so it may be a tag's or an attribute's name.
import { is, type Node, textOf } from "../../compiler/syntax.ts";
import { type Variables, variablesOf } from "../../compiler/variables.ts";
import { mortiseName, originOf } from "./origins.ts";
import type { Script } from "./script.ts";

/** Stands for what cannot be told of a tag's name. */
export const UNKNOWN_TAG = "static-tag\ufdd2";

const STATIC_MODULE = /\b(lit-html(@[^/]+)?\/static|lit(@[^/]+)?\/static-html)\b/;
const IN_TAG_NAME = /<\/?([a-z][^\s/>]*)?$/i;

export interface TemplateKind {
  language: "html" | "svg";
  isStatic: boolean;
}

/** What a template with this tag is, if it is one of Mortise's. */
export function templateKind(script: Script, tag: Node): TemplateKind | undefined {
  const { script: home = script, node: call } = originOf(script, tag);
  const isStatic = is(call, "CallExpression") && staticName(home, call.callee) === "withStatic";
  const language = isStatic ? mortiseName(home, call.arguments[0]) : mortiseName(script, tag);
  return language === "html" || language === "svg" ? { language, isStatic } : undefined;
}

/** The name under which lit-html's module for static values exports `node`. */
function staticName(script: Script, node: Node): string | undefined {
  const { specifier = "", name } = originOf(script, node);
  return STATIC_MODULE.test(specifier) ? name : undefined;
}

/** The markup that a value stands for, after the markup `before`. One that may be a binding has none. */
export type StaticText = (value: Node, before: string) => string | undefined;

export function staticTexts(script: Script): StaticText {
  let variables: Variables | undefined;
  return (value, before) => {
    // An import is not followed, since a file's code must not depend on another file's text.
    const node = (variables ??= variablesOf(script.module!.program)).get(value)?.value ?? value;
    const isLiteral = node.type === "TaggedTemplateExpression" &&
      staticName(script, node.tag) === "literal";
    const text = isLiteral ? textOf(node.quasi) : undefined;
    return text ?? (IN_TAG_NAME.test(before) ? UNKNOWN_TAG : undefined);
  };
}
