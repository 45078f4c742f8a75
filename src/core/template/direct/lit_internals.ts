// Every private member of lit-html that Mortise uses, under a readable name. They serve the "direct
// path", this folder, where lit-html parses a template but Mortise writes its values to the DOM.
//
// lit-html's public API renders whole templates. It has no way to get a parsed template, to make a
// part for one node, or to see a value after a directive has produced it. The direct path needs all
// three, so that it can write plain values itself and still run any Lit directive. A copy of that
// code would not do, since directives work on lit-html's own parts, through these same members.
//
// Each member has two names: a short one in the production build, and a long one in the development
// build, which Vite's dev server loads. Short names that start with `_$A` are kept from release to
// release, but the letters on `_$LH`, lit-html's export for its own packages, have changed in a patch.
// So deno.json pins one version, and tests/dependencies/ has a guard for each name. That test finds
// the names by the calls of `named` and `internal` below, so give those string literals.
import { _$LH, type ChildPart, type Part, type RenderOptions, type TemplateResult } from "lit-html";
import type { AsyncDirective } from "lit-html/async-directive.js";
import { getCommittedValue } from "lit-html/directive-helpers.js";

/** A binding, as lit-html's parser found it. */
export interface ParsedBinding {
  /** The index of its node among the template's elements and comments. */
  index: number;
  type: number;
  /** These three are for a binding in an attribute. */
  name: string;
  strings: string[];
  ctor?: new (...args: unknown[]) => Part;
}

/** A template, as lit-html's parser left it. */
export interface ParsedTemplate {
  el: HTMLTemplateElement;
  parts: ParsedBinding[];
}

type ChildPartClass = new (
  start: Node | null,
  end: Node | null,
  parent: object | undefined,
  options: RenderOptions | undefined,
) => ChildPart & { setConnected(isConnected: boolean): void };

/** A part with no parent. Whoever made it has to tell it when it leaves the page or returns. */
export type LitRootPart = InstanceType<ChildPartClass>;

/** A part, a template instance or a directive, with its private members. */
// deno-lint-ignore no-explicit-any
export type LitObject = Record<string | symbol, any>;

/** A member's name in the build that is loaded. Only the production build has `_$LH.I`. */
function named(production: string, development: string): string {
  return "I" in _$LH ? production : development;
}

function internal(production: string, development: string): LitObject[string] {
  return (_$LH as LitObject)[named(production, development)];
}

export const SET_VALUE: string = /* @__PURE__ */ named("_$AI", "_$setValue");
export const CLEAR: string = /* @__PURE__ */ named("_$AR", "_$clear");
export const PARENT: string = /* @__PURE__ */ named("_$AM", "_$parent");
/** The set of those children that are async directives, or that have one below them. */
export const CHILDREN: string = /* @__PURE__ */ named("_$AN", "_$disconnectableChildren");
/** An async directive's method that calls its `disconnected` or `reconnected`. */
export const NOTIFY: string = /* @__PURE__ */ named("_$AO", "_$notifyDirectiveConnectionChanged");
/** Every directive's method that puts it in lit-html's tree. */
export const INITIALIZE: string = /* @__PURE__ */ named("_$AT", "_$initialize");
export const LitChildPart: ChildPartClass = /* @__PURE__ */ internal("I", "_ChildPart");
/** Runs `value` if it is a directive, and returns its result. The instance is kept on `parent`. */
export const resolveDirective: (part: object, value: unknown, parent: unknown) => unknown =
  /* @__PURE__ */ internal("V", "_resolveDirective");

/** The property in which `render` keeps a container's part. */
export const ROOT_PART = "_$litPart$";

/** Parses a template, once. Each copy of lit-html has its own cache, so a part may say which. */
export function parse(
  result: TemplateResult,
  part: LitObject = LitChildPart.prototype,
): ParsedTemplate {
  return part[named("_$AC", "_$getTemplate")](result);
}

/** lit-html's parser stops at the number of bindings that it expects, and leaves the rest marked. */
export function hasUnreadBinding(node: Node): boolean {
  return node.nodeType === 8
    ? node.nodeValue!.startsWith("?lit$")
    : (node as Element).getAttributeNames().some((name) => /lit\$/.test(name));
}

/** Makes a template result, as lit-html's `html` (1) and `svg` (2) do. */
export function resultOf<T extends 1 | 2>(
  type: T,
  strings: TemplateStringsArray,
  values: unknown[],
): TemplateResult<T> {
  return { _$litType$: type, strings, values };
}

/** Whether a non-primitive is a template result. One from Lit's own compiler does not count. */
export function isTemplate(value: unknown): value is TemplateResult {
  return typeof (value as LitObject)._$litType$ === "number";
}

/** Whether a part shows lit-html's own instance of the template of `result`. */
export function showsInstanceOf(part: ChildPart, result: TemplateResult): boolean {
  const committed = getCommittedValue(part) as LitObject | undefined;
  return committed?.[named("_$AD", "_$template")] === parse(result, part);
}

/** lit-html's own instance of a template, with no nodes and no parts yet. */
export function createInstance(template: ParsedTemplate, part: ChildPart): object {
  return new (internal("R", "_TemplateInstance"))(template, part);
}

/** The parts of a part's committed value, if that is lit-html's own template instance. */
export function partsOfInstance(committed: unknown): Part[] | undefined {
  return (committed as LitObject | undefined)?.[named("_$AV", "_$parts")];
}

/** Has lit-html tell `directive` when `part` leaves the page or returns, whatever the part is given. */
export function attachDirective(directive: AsyncDirective, part: ChildPart): void {
  (directive as LitObject)[INITIALIZE](part, part);
  // ending.ts disconnects a directive that is in none of its part's properties, so put it in one.
  (part as LitObject).attached = directive;
}

/** A root with no nodes of its own, for parts that belong to no template of lit-html's. */
export function createRoot(options: RenderOptions, start: Node | null = null): LitRootPart {
  return new LitChildPart(start, null, undefined, options);
}

/** lit-html's part for a binding inside the tag of `element`. */
export function createTagPart(
  { ctor, name, strings }: ParsedBinding,
  element?: Element,
  root?: LitRootPart,
  options: RenderOptions | undefined = root?.options,
): Part {
  return ctor
    ? new ctor(element, name, strings, root, options)
    : new (internal("F", "_ElementPart"))(element, root, options);
}

/**
 * An attribute with several bindings takes all of its template's values, and the index of its first.
 * With `isShown`, an attribute's part notes the value and writes nothing.
 */
export function setPartValue(part: Part, value: unknown, index?: number, isShown?: boolean): void {
  (part as LitObject)[SET_VALUE](value, part, index, isShown);
}

/** Moves a part under another root, which from then on connects and disconnects its directives. */
export function reparent(part: ChildPart, root: LitRootPart): void {
  (part as LitObject)[named("_$AQ", "_$reparentDisconnectables")]?.(root);
  (part as LitObject)[PARENT] = root;
}
