/** The name of a topic whose payloads have the type `T`. */
export type Topic<T> = string & { readonly payloadType?: (payload: T) => T };

/**
 * Makes a typed topic for the `EventBus`. At run time it is the name itself.
 *
 * @example
 * ```ts
 * import { topic } from "@mortise/core";
 *
 * const ADDED = topic<{ sku: string }>("basket:added");
 * ```
 */
export function topic<T = void>(name: string): Topic<T> {
  return name;
}
