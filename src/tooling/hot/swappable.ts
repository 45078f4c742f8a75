import type { Component } from "../compiler/components.ts";
import { type Imports, mortiseCall } from "../compiler/imports.ts";
import type { Module } from "../compiler/module.ts";
import type { Node } from "../compiler/syntax.ts";

/** A component that can take new code. */
export interface Swappable extends Component {
  class: Node;
  /** The specifier that `Component` is imported from. */
  from: string;
}

/** Another library's decorator may have wrapped what it decorates, and a swap would undo that. */
export function hasForeignDecorator(node: Node, imports: Imports): boolean {
  return (node.decorators ?? []).some(({ expression }: Node) => !mortiseCall(expression, imports));
}

/** Those that the module makes once, by a `Component` that is known to be Mortise's. */
export function swappableIn({ components, imports }: Module): Swappable[] {
  const found = new Map<Node, Swappable>();
  for (const component of components) {
    const { class: Class, call, isTopLevel } = component;
    const from = mortiseCall(call, imports)?.from;
    if (!Class || !from || !isTopLevel || hasForeignDecorator(Class, imports)) continue;
    found.set(Class, { ...component, class: Class, from });
  }
  return [...found.values()];
}
