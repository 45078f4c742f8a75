import { currentLifetime } from "../../core/component/lifetime.ts";
import { addFeature, componentClasses, replacedClasses } from "../../core/injection/features.ts";
import type { Class } from "../../core/injection/token.ts";
import { trackFields } from "../../core/reactivity/reactive.ts";
import { checkArguments } from "../../core/injection/options.ts";
import { currentInjector, injectedClass } from "../../core/injection/injector.ts";
import { constructing } from "../../core/reactivity/construction.ts";

/**
 * Tracks every field of a class deeply: objects, arrays, Maps and Sets.
 *
 * @example
 * ```ts
 * import { Component, html, Reactive } from "@mortise/core";
 *
 * @Component({ selector: "note-list" })
 * @Reactive()
 * class NoteList {
 *   notes: string[] = [];
 *
 *   render() {
 *     return html`<button @click=${() => this.notes.push("new")}>${this.notes.length}</button>`;
 *   }
 * }
 * ```
 */
export function Reactive(): (Class: Class, context?: ClassDecoratorContext) => void {
  checkArguments("@Reactive()", arguments);
  return (Class) => {
    addFeature(Class, "Reactive", {
      start(instance) {
        const definition = currentLifetime("@Reactive").component?.definition;
        // Under some compiler settings, a prop with no initial value is not on the instance yet.
        const isComponent = definition?.Class === instance.constructor;
        trackFields(instance, isComponent ? definition.props.keys() : []);
      },
    });
    return componentClasses.has(Class) ? Class : trackedOnNew(Class);
  };
}

/** A subclass for those who call `new` themselves, where no injector is there to track the fields. */
function trackedOnNew(Class: Class): Class {
  class Tracked extends (Class as new (...args: unknown[]) => object) {
    constructor(...args: unknown[]) {
      if (new.target === Tracked && Tracked !== injectedClass) {
        return constructing(() => {
          const instance = Reflect.construct(Class, args, Tracked);
          trackFields(instance);
          return instance;
        }, currentInjector?.owner?.provisional?.effects);
      }
      // A subclass adds its fields after this constructor has ended.
      if (new.target !== injectedClass && !replacedClasses.has(new.target)) {
        throw new TypeError(
          `${new.target.name} extends a @Reactive() class and is made by new; give it @Reactive() too`,
        );
      }
      super(...args);
    }
  }
  replacedClasses.set(Tracked, Class);
  return Object.defineProperty(Tracked, "name", { value: Class.name });
}
