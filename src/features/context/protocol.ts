// The community context protocol:
// https://github.com/webcomponents-cg/community-protocols/blob/main/proposals/context.md
// `context-provider` is @lit/context's addition to it, by which a late provider makes itself known.
import { parentOrHost } from "../../core/component/placement.ts";

/** A key for a context value of type `T`. It has the shape of `@lit/context`'s, so either's will do. */
export type Context<T> = { __context__: T };

/** What the context functions take as a key. */
export type ContextKey<T = unknown> = Context<T> | string;

/**
 * Makes a typed context key. At run time it is the name itself, so equal names are one context.
 *
 * @example
 * ```ts
 * import { createContext } from "@mortise/core";
 *
 * const THEME = createContext<"light" | "dark">("theme");
 * ```
 */
export function createContext<T>(name: string): string & Context<T> {
  return name as string & Context<T>;
}

/** Takes a context's value, and for a subscriber what ends the subscription. */
export type ContextCallback = (value: unknown, unsubscribe?: () => void) => void;

/** A `context-request` or a `context-provider` event. The latter has no callback. */
export interface ContextEvent extends Event {
  context: unknown;
  contextTarget?: Node;
  callback: ContextCallback;
  subscribe?: boolean;
}

function dispatch(type: string, contextTarget: Node, fields: object): void {
  const event = new Event(type, { bubbles: true, composed: true });
  contextTarget.dispatchEvent(Object.assign(event, { contextTarget }, fields));
}

/** Asks the providers above `node` for a context's value. */
export function request(
  node: Node,
  context: unknown,
  callback: ContextCallback,
  subscribe: boolean,
): void {
  dispatch("context-request", node, { context, callback, subscribe });
}

/** Tells whoever holds requests from below `element` that it provides a context now. */
export function announce(element: Element, context: unknown): void {
  dispatch("context-provider", element, { context });
}

/** The node that sent `event`. */
export function senderOf(event: ContextEvent): Node {
  return event.contextTarget ?? event.composedPath()[0] as Node;
}

/** Whether a request from `node` can pass `provider`, which it also does by way of a slot. */
export function mayReach(node: Node, provider: Node): boolean {
  for (let at: Node | null = node; at; at = (at as Element).assignedSlot ?? parentOrHost(at)) {
    if (at === provider) return true;
  }
  // A closed shadow root hides its slots, so whatever passes its host may pass them.
  const root = provider.getRootNode?.() as Partial<ShadowRoot> | undefined;
  return root?.mode === "closed" && mayReach(node, root.host!);
}
