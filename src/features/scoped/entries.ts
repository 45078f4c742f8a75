// Reads and checks what `scoped` is given.
import { assertTag } from "../../core/component/define.ts";
import { definitions } from "../../core/component/definition.ts";
import { assertStyles } from "../../core/component/styles.ts";
import type { Class } from "../../core/injection/token.ts";

/** The class of each tag. */
export type Entries = ReadonlyMap<string, Class>;

/** Leaves a getter unread, since it is for a class that does not exist yet. */
export function assertEntries(given: Record<string, Class>): void {
  if (typeof given !== "object" || !given || Symbol.iterator in given) {
    throw new TypeError('scoped() takes an object of tags and classes: { "acme-icon": Icon }');
  }
  for (const tag of Object.keys(given)) {
    assertTag(tag);
    if (!Object.getOwnPropertyDescriptor(given, tag)!.get) assertClass(tag, given[tag]);
  }
}

export function readEntries(given: Record<string, Class>): Entries {
  const entries = new Map(Object.entries(given));
  for (const [tag, Class] of entries) assertClass(tag, Class);
  return entries;
}

function assertClass(tag: string, Class: Class): void {
  const fault = faultOf(Class);
  if (fault) throw new TypeError(`scoped(): <${tag}> ${fault}`);
  if (definitions.has(Class)) assertStyles(definitions.get(Class)!);
}

function faultOf(Class: Class): string | undefined {
  if (typeof Class !== "function") {
    return `needs a class, and is given ${typeof Class}; give one that is declared later by a getter`;
  }
  const { name, prototype } = Class;
  const definition = definitions.get(Class);
  if (definition?.root) return `cannot be ${name}, the page's root component; use define(${name})`;
  if (definition?.extends) {
    return `cannot be ${name}: a scoped registry takes no customised built-in`;
  }
  // With no DOM, a custom element extends a stand-in, and looks like any other class.
  if (definition || !globalThis.document || prototype instanceof HTMLElement) return;
  return `cannot be ${name || "this class"}, which is neither an HTMLElement nor a component ` +
    `of this copy of Mortise; give it @Component`;
}
