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
