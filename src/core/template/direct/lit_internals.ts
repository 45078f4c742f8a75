// All that Mortise takes from lit-html beyond its public API. Its production build gives these members
// short names. Those that start with `_$A` last, so that its packages can be mixed, but the letters of
// `_$LH` have changed in a patch release. So deno.json names one version.
import { _$LH, type ChildPart, type Part, type RenderOptions, type TemplateResult } from "lit-html";
import type { AsyncDirective } from "lit-html/async-directive.js";
import { getCommittedValue } from "lit-html/directive-helpers.js";

/** A binding, as lit-html's parser found it. */
export interface ParsedBinding {
  /** Its node's place among the template's elements and comments. */
  index: number;
  type: number;
  /** These three are for a binding in an attribute. */
  name: string;
  strings: string[];
  ctor?: new (...args: unknown[]) => Part;
}

/** A template, as lit-html's parser left it. */
export interface Parsed {
  el: HTMLTemplateElement;
  parts: ParsedBinding[];
}

type ChildPartClass = new (
  start: Node | null,
  end: Node | null,
  parent: undefined,
  options: RenderOptions,
) => ChildPart & { setConnected(isConnected: boolean): void };

/** A part that has no other above it, and so is told itself whether it is in the page. */
export type Root = InstanceType<ChildPartClass>;

/** A part, a copy of a template or a directive, with its private members. */
// deno-lint-ignore no-explicit-any
export type Members = Record<string | symbol, any>;

/** A member's name in the build that is loaded. */
function named(production: string, development: string): string {
  return "I" in _$LH ? production : development;
}

function internal(production: string, development: string): Members[string] {
  return (_$LH as Members)[named(production, development)];
}

export const SET_VALUE: string = /* @__PURE__ */ named("_$AI", "_$setValue");
export const CLEAR: string = /* @__PURE__ */ named("_$AR", "_$clear");
export const PARENT: string = /* @__PURE__ */ named("_$AM", "_$parent");
/** The set of those children that are async directives, or that have one below them. */
export const CHILDREN: string = /* @__PURE__ */ named("_$AN", "_$disconnectableChildren");
/** An async directive's method that calls its `disconnected` or `reconnected`. */
export const NOTIFY: string = /* @__PURE__ */ named("_$AO", "_$notifyDirectiveConnectionChanged");
export const LitChildPart: ChildPartClass = /* @__PURE__ */ internal("I", "_ChildPart");
/** Runs the directives that `giver`, a part or a directive, has given, and returns their result. */
export const resolveDirective: (part: object, value: unknown, giver: unknown) => unknown =
  /* @__PURE__ */ internal("V", "_resolveDirective");

/** The property in which `render` keeps a container's part. */
export const ROOT_PART = "_$litPart$";

/** Each copy of lit-html in an app keeps its own templates, so a part may be given to ask. */
export function parse(result: TemplateResult, part: Members = LitChildPart.prototype): Parsed {
  return part[named("_$AC", "_$getTemplate")](result);
}

/** lit-html's parser stops at the number of bindings that it expects, and leaves the marks of any more. */
export function hasUnreadBinding(node: Node): boolean {
  return node.nodeType === 8
    ? node.nodeValue!.startsWith("?lit$")
    : (node as Element).getAttributeNames().some((name) => /lit\$/.test(name));
}

/** What lit-html's `html` (1) and `svg` (2) give. */
export function resultOf<T extends 1 | 2>(
  type: T,
  strings: TemplateStringsArray,
  values: unknown[],
): TemplateResult<T> {
  return { _$litType$: type, strings, values };
}

/** Whether `value` is a template's result, and not one of Lit's own compiler. */
export function isTemplate(value: object): value is TemplateResult {
  return typeof (value as Members)._$litType$ === "number";
}

/** Whether a part shows lit-html's own copy of the template that `result` is of. */
export function showsCopyOf(part: ChildPart, result: TemplateResult): boolean {
  const committed = getCommittedValue(part) as Members | undefined;
  return committed?.[named("_$AD", "_$template")] === parse(result, part);
}

/** The parts of a part's committed value, if that is lit-html's own copy of a template. */
export function partsOfCopy(committed: unknown): Part[] | undefined {
  return (committed as Members | undefined)?.[named("_$AV", "_$parts")];
}

/** Has lit-html tell `directive` when `part` leaves the page or returns, whatever the part is given. */
export function attach(directive: AsyncDirective, part: ChildPart): void {
  (directive as Members)[named("_$AT", "_$initialize")](part, part);
  // What a part does not hold counts as replaced; see ending.ts.
  (part as Members).attached = directive;
}

/** A root with no nodes of its own, for parts that belong to no template of lit-html's. */
export function createRoot(options: RenderOptions, start: Node | null = null): Root {
  return new LitChildPart(start, null, undefined, options);
}

/** lit-html's part for a binding inside the tag of `element`. */
export function createTagPart(
  { ctor, name, strings }: ParsedBinding,
  element?: Element,
  root?: Root,
): Part {
  const options = root?.options;
  return ctor
    ? new ctor(element, name, strings, root, options)
    : new (internal("F", "_ElementPart"))(element, root, options);
}

/** An attribute with several bindings takes all of its template's values, and the index of its first. */
export function setPartValue(part: Part, value: unknown, index?: number): void {
  (part as Members)[SET_VALUE](value, part, index);
}

/** Takes a part, with its directives, out of its parent's care. */
export function reparent(part: ChildPart, root: Root): void {
  (part as Members)[named("_$AQ", "_$reparentDisconnectables")]?.(root);
  (part as Members)[PARENT] = root;
}
