import type { Class } from "../injection/token.ts";
import { type Definition, definitionOf } from "./definition.ts";
import { createElementClass } from "./element_class.ts";
import { ElementLifecycle } from "./host.ts";
import { beforeDefine } from "./lifecycle.ts";

/** The component under each tag. It is kept where there is no DOM too. */
export const definitionsByTag: Map<string, Definition> = new Map();

/** Throws unless a custom element may be called `tag`. */
export function assertTag(tag: string): void {
  const isReserved =
    /^(annotation-xml|color-profile|missing-glyph|font-face(-(src|uri|format|name))?)$/;
  if (!/^(?=.*-)[a-z][-a-z\d_.\xb7-\uffff]*$/.test(tag) || isReserved.test(tag)) {
    throw new TypeError(
      `"${tag}" is not a valid tag: it needs a letter first, a hyphen, no capitals or spaces, ` +
        `and must not be one that SVG or MathML reserves`,
    );
  }
}

/**
 * Registers a component under its selector, or under `tag`. Doing so twice changes nothing.
 *
 * @example
 * ```ts
 * import { Component, define } from "@mortise/core";
 *
 * @Component({ selector: "info-card", register: false })
 * class InfoCard {}
 *
 * define(InfoCard, "shop-info-card");
 * ```
 */
export function define(Class: Class, tag?: string): void {
  const definition = definitionOf(Class);
  assertTag(tag ??= definition.selector);
  register(definition, tag);
}

/** {@linkcode define}, for a tag that is known to be valid. */
export function register(definition: Definition, tag: string): void {
  const { Class, features } = definition;
  // Lit's packages install a `customElements` on a server, where there is still no DOM.
  const registry = globalThis.document &&
    globalThis.customElements as CustomElementRegistry | undefined;
  const existing = definitionsByTag.get(tag);
  if (existing === definition) return;
  const Other = registry?.get(tag);
  if (existing || Other) {
    // A Mortise element whose tag this copy does not know comes from another copy.
    const wayOut = !existing && "setProps" in Other!.prototype
      ? "a second copy of Mortise has defined it, so load the script once, or share one copy"
      : "give one of them another tag, or register: false and a place in scoped(). " +
        "If they are one class, its module has run twice; restart a server that has reloaded it";
    throw new Error(`<${tag}> is already defined, so ${Class.name} cannot have the tag; ${wayOut}`);
  }
  // A feature may refuse the class, which must then leave the tag free.
  for (const feature of features) feature.beforeRegister?.(definition, tag);
  const Host = registry && hostClassFor(tag, definition);
  definitionsByTag.set(tag, definition);
  for (const feature of features) feature.register?.(definition, !!Host);
  if (!Host) return;
  for (const hook of beforeDefine) hook();
  registry.define(tag, Host, { extends: definition.extends });
}

/** Makes the class that a registry takes for a component. */
export function hostClassFor(tag: string, definition: Definition): CustomElementConstructor {
  const lightSheet = definition.lightDom?.sheetOf(tag);
  const Base = definition.extends
    ? document.createElement(definition.extends).constructor as typeof HTMLElement
    : HTMLElement;
  const nested = new Set<ElementLifecycle>();
  return createElementClass({ tag, definition, lightSheet, nested }, Base, ElementLifecycle);
}
