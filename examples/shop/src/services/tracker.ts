import { EventBus, type EventMeta, inject, Injectable, signal } from "@mortise/core";

const KEPT = 100;

/** Records each event on the bus, with the widget that caused it. Nothing leaves the page. */
@Injectable()
export class Tracker {
  /** The newest first. */
  readonly events = signal<(EventMeta & { payload: unknown })[]>([]);

  constructor() {
    inject(EventBus).onAny((payload, meta) => {
      this.events.value = [{ ...meta, payload }, ...this.events.value].slice(0, KEPT);
    });
  }
}
