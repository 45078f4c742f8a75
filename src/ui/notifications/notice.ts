import type { TemplateResult } from "../../../mod.ts";

/** The options of `NotificationService.show`. */
export interface NotificationOptions {
  /** `"info"` by default. A screen reader interrupts for a warning or an error. */
  kind?: "info" | "success" | "warning" | "error";
  /** Milliseconds until it hides, or 0 to stay. By default an error stays, and others get 5,000. */
  duration?: number;
}

/** A longer timeout overflows, and fires at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** One notification, with a timer that pauses while there is a reason to, such as a hover. */
export class Notice {
  #remaining: number;
  #startedAt = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #reasons = new Set<string>();

  constructor(
    readonly message: string | TemplateResult,
    readonly kind: Required<NotificationOptions>["kind"],
    duration: number,
    readonly close: () => void,
  ) {
    this.#remaining = duration || Infinity;
  }

  /** Adds a reason to pause, or takes it away. The timer runs when there is none. */
  setPaused(reason: string, applies: boolean): void {
    if (applies) this.#reasons.add(reason);
    else this.#reasons.delete(reason);
    if (this.#timer !== undefined) this.#remaining -= performance.now() - this.#startedAt;
    clearTimeout(this.#timer);
    this.#startedAt = performance.now();
    const runs = !this.#reasons.size && this.#remaining <= LONGEST_TIMEOUT;
    this.#timer = runs ? setTimeout(this.close, Math.max(0, this.#remaining)) : undefined;
  }
}
