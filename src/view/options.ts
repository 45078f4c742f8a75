import { checkOptions } from "../core/injection/options.ts";
import type { Class } from "../core/injection/token.ts";

/**
 * Decides what stands in place of an element that has `*name="value; let a, b"`. It returns
 * anything that a template can show. `content(a, b)` gives the element.
 */
// deno-lint-ignore no-explicit-any
export type StructuralDirective<T = any> = (
  value: T,
  content: (...locals: unknown[]) => unknown,
) => unknown;

/** What a view can use besides its component's members. */
export interface ViewOptions {
  /** Functions by name, on top of the built-in pipes. */
  pipes?: Record<string, (...args: never[]) => unknown>;
  /** By name: a class for `name` and `[name]`, or a function for `*name`. */
  directives?: Record<string, Class | StructuralDirective>;
}

export function checkViewOptions(options: ViewOptions): void {
  checkOptions("A view", options, "pipes, directives");
}
