/** What an expression's tree means, beyond what jsep says of it. */
import type { Expression, LoopNode } from "./tree.ts";

/** The globals that a view can name. */
export const GLOBALS: Record<string, unknown> = {
  Array,
  Boolean,
  Date,
  Infinity,
  JSON,
  Math,
  NaN,
  Number,
  Object,
  String,
  encodeURIComponent,
};

/** Angular's spelling of a loop's local. A field may be called `$count` too, and comes first. */
export const LOOP_LOCAL: RegExp = /^\$(index|count|first|last|even|odd)$/;

/** The locals of a loop that depend on a row's index, and those that depend on the count. */
export const OF_INDEX: string[] = ["index", "first", "last", "even", "odd"];
export const OF_COUNT: string[] = ["count", "last"];

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{((?:10|0?[\da-f])?[\da-f]{1,4})\}|([^]))/gi;
const ESCAPED: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  f: "\f",
  v: "\v",
  0: "\0",
  "\n": "",
};

/** jsep reads no `\u` and no `\x`. */
function unescape(raw: string): string {
  return raw.replace(
    ESCAPE,
    (_, byte, unit, point, letter) =>
      letter
        ? ESCAPED[letter] ?? letter
        : String.fromCodePoint(parseInt(byte ?? unit ?? point, 16)),
  );
}

export function literalOf({ value, raw }: Expression): unknown {
  return typeof value === "string" ? unescape(raw.slice(1, -1)) : value;
}

/** The fixed texts of a template string. */
export function textsOf({ quasis }: Expression): string[] {
  return (quasis as Expression[]).map(({ value }) => unescape(value.raw));
}

export function isLink({ type }: Expression): boolean {
  return type === "MemberExpression" || type === "CallExpression";
}

/** Whether it may give a signal, which then stands for its value. */
export function mayBeSignal(node: Expression): boolean {
  return node.type === "Identifier" || isLink(node);
}

/** Whether it is `x.value`, which means what it does outside a view, and so unwraps no `x`. */
export function readsValue({ computed, property }: Expression): boolean {
  return !computed && property.name === "value";
}

/** What an error calls the function of a call. */
export function calleeName({ callee }: Expression): string {
  return callee.name ?? callee.property?.name ?? "this";
}

/**
 * Whether a run of members and calls has a `?.`. It first puts one after each `#name`, which has no
 * element until the first render is in the page.
 */
export function markOptional(chain: Expression, isReference: (name: string) => unknown): boolean {
  let isOptional = false;
  for (let link = chain; isLink(link); link = link.object ?? link.callee) {
    if (link.object?.name && isReference(link.object.name)) link.optional = true;
    isOptional ||= link.optional;
  }
  return isOptional;
}

/** Whether a handler's statement may give a function, which nothing would then call. */
export function mayGiveFunction(node: Expression): boolean {
  if (node.type === "ConditionalExpression") {
    return mayGiveFunction(node.consequent) || mayGiveFunction(node.alternate);
  }
  if (/^(&&|\|\||\?\?)$/.test(node.operator)) return mayGiveFunction(node.right);
  return !node.isListener && (mayBeSignal(node) || node.type === "ArrowFunctionExpression");
}

/** What tells a loop's rows apart, unless that is left to `each`. */
export function trackOf({ track, over, name }: LoopNode): Expression | undefined {
  return track ?? (over === "keys" ? { type: "Identifier", name } : undefined);
}
