import { componentClasses, replacedClasses } from "../injection/features.ts";
import { checkArguments } from "../injection/options.ts";
import type { Class, Constructible, Token } from "../injection/token.ts";
import { assertTag, define, definitionsByTag } from "./define.ts";
import { type ComponentOptions, createDefinition, type LightDom } from "./definition.ts";
import { Projection } from "./projection.ts";
import { parse, scopedCss } from "./styles.ts";

/** Only `Component` uses this, so a build that calls `shadowComponent` in its place can drop it. */
const LIGHT_DOM: LightDom = {
  sheetOf: (definition, tag) => parse(scopedCss(definition, tag)),
  project: (host) => new Projection(host),
};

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
  return shadowComponent(options, Class, LIGHT_DOM);
}

/** {@linkcode Component}, for a class that has a shadow root, unless `lightDom` is given. */
export function shadowComponent(
  options: ComponentOptions,
  Class?: Class,
  lightDom?: LightDom,
): unknown {
  assertTag(options.selector);
  function declare(Class: Class, context?: ClassDecoratorContext): Class {
    componentClasses.add(Class);
    function finish(): void {
      if (definitionsByTag.get(options.selector)?.Class === Class) return;
      createDefinition(Class, options, lightDom);
      if (options.register !== false) define(Class);
    }
    // Under standard decorators, the class does not have its metadata and its static fields yet.
    if (context) context.addInitializer(finish);
    else finish();
    return Class;
  }
  if (Class) return declare(Class);
  return (Class: Class, context?: ClassDecoratorContext) =>
    declare(replacedClasses.get(Class) as Class ?? Class, context);
}
