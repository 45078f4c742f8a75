import { SERVICE } from "./injector.ts";
import { checkArguments, checkOptions } from "./options.ts";
import type { Class, Constructible, Token } from "./token.ts";

/** The options of {@linkcode Injectable}. */
export interface InjectableOptions<D extends readonly Token[] = readonly Token[]> {
  /** The constructor's arguments, in order. */
  deps?: D;
  /** One instance per app (the default), or one per component that asks. */
  scope?: "app" | "component";
}

/**
 * Marks a class as a service, which is made when it is first injected.
 *
 * @example
 * ```ts
 * import { Injectable, signal } from "@mortise/core";
 *
 * @Injectable()
 * class Basket {
 *   items = signal<string[]>([]);
 * }
 * ```
 */
export function Injectable<const D extends readonly Token[] = []>(
  options?: InjectableOptions<D>,
): (Class: Constructible<NoInfer<D>>, context?: ClassDecoratorContext) => void;
/** Marks a class as a service without decorator syntax, and returns the class. */
export function Injectable<
  C extends Constructible<NoInfer<D>>,
  const D extends readonly Token[] = [],
>(options: InjectableOptions<D>, Class: C): C;
export function Injectable(options: InjectableOptions = {}, Class?: Class): unknown {
  const usage = "@Injectable() or Injectable({}, Class)";
  checkArguments(usage, arguments, "object|undefined", "function|undefined");
  checkOptions("@Injectable", options, "deps, scope");
  const { scope = "app" } = options;
  if (scope !== "app" && scope !== "component") {
    throw new TypeError(`@Injectable: scope is "${scope}"; it must be "app" or "component"`);
  }
  const mark = (Class: Class): void => {
    Reflect.set(Class, SERVICE, options);
  };
  if (!Class) return mark;
  mark(Class);
  return Class;
}
