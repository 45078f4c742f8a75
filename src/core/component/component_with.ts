import { componentClasses, replacedClasses } from "../injection/features.ts";
import type { Class } from "../injection/token.ts";
import { definitionsByTag, register } from "./define.ts";
import { type ComponentFeature, type ComponentOptions, createDefinition } from "./definition.ts";

/**
 * What `Component` does once it has checked its arguments. `features` are those of options.ts. A build
 * calls this directly with the few that a component needs, and the bundler drops the others.
 */
export function componentWith(
  features: ComponentFeature[],
  options: ComponentOptions,
  Class?: Class,
): unknown {
  function declare(Class: Class, context?: ClassDecoratorContext): Class {
    componentClasses.add(Class);
    function finish(): void {
      if (definitionsByTag.get(options.selector)?.Class === Class) return;
      const definition = createDefinition(Class, options, features);
      if (options.register !== false) register(definition, options.selector);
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
