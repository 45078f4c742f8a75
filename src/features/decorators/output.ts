import { type FieldDecorator, memberDecorator } from "../../core/injection/features.ts";
import { EventEmitter, eventsByEmitter } from "./event_emitter.ts";
import { checkArguments, checkOptions } from "../../core/injection/options.ts";
import { EVENT_OPTIONS } from "../../core/component/renderer.ts";

/**
 * Fills the field with an {@linkcode EventEmitter}. The event has the field's name unless given one.
 *
 * @example
 * ```ts
 * import { Component, type EventEmitter, html, Output } from "@mortise/core";
 *
 * @Component({ selector: "star-rating" })
 * class StarRating {
 *   @Output() rated!: EventEmitter<number>;
 *
 *   render() {
 *     return html`<button @click=${() => this.rated.emit(5)}>Five stars</button>`;
 *   }
 * }
 * ```
 */
export function Output(name?: string, init?: EventInit): FieldDecorator {
  const usage = '@Output() or @Output("name", init)';
  checkArguments(usage, arguments, "string|undefined", "object|undefined");
  checkOptions("@Output", init, EVENT_OPTIONS);
  return memberDecorator("Output", (field) => ({
    attach(instance) {
      // The constructor may have handed the field's own emitter on, so that one stays.
      if (!(instance[field] instanceof EventEmitter)) instance[field] = new EventEmitter();
      const event = eventsByEmitter.get(instance[field] as EventEmitter)!;
      event.name = name ?? event.name ?? field;
      event.init = init ?? event.init;
    },
  }));
}
