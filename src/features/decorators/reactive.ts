import { currentLifetime } from "../../core/component/lifetime.ts";
import { addFeature } from "../../core/injection/features.ts";
import type { Class } from "../../core/injection/token.ts";
import { trackFields } from "../../core/reactivity/reactive.ts";
import { checkArguments } from "../../core/injection/options.ts";

/**
 * Tracks every field of a component or a service deeply: objects, arrays, Maps and Sets.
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
  return (Class) =>
    addFeature(Class, "Reactive", {
      start(instance) {
        const definition = currentLifetime("@Reactive").component?.definition;
        // Under some compiler settings, a prop with no initial value is not on the instance yet.
        const isComponent = definition?.Class === instance.constructor;
        trackFields(instance, isComponent ? definition.props.keys() : []);
      },
    });
}
