import { checkArguments } from "../injection/options.ts";
import type { Class, Constructible, Token } from "../injection/token.ts";
import { componentWith } from "./component_with.ts";
import { assertTag } from "./define.ts";
import type { ComponentOptions } from "./definition.ts";
import { checkOptionNames, OPTION_FEATURES } from "./options.ts";

/**
 * Turns a class into a custom element.
 *
 * @example
 * ```ts
 * import { Component, html, Prop } from "@mortise/core";
 *
 * @Component({ selector: "hello-card", styles: "p { color: teal }" })
 * class HelloCard {
 *   @Prop() name = "world";
 *
 *   render() {
 *     return html`<p>Hello, ${this.name}!</p>`;
 *   }
 * }
 * ```
 */
export function Component<const D extends readonly Token[] = []>(
  options: ComponentOptions<D>,
): (Class: Constructible<NoInfer<D>>, context?: ClassDecoratorContext) => void;
/** Turns a class into a custom element without decorator syntax, and returns the class. */
export function Component<
  C extends Constructible<NoInfer<D>>,
  const D extends readonly Token[] = [],
>(options: ComponentOptions<D>, Class: C): C;
export function Component(options: ComponentOptions, Class?: Class): unknown {
  checkArguments('@Component({ selector: "my-tag" })', arguments, "object", "function|undefined");
  assertTag(options.selector);
  checkOptionNames(options);
  return componentWith(OPTION_FEATURES, options, Class);
}
