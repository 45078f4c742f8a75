/** A timer that does not count the time for which it is paused. */
export class Clock {
  #left: number;
  #since = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #onEnd: (() => void) | undefined;

  constructor(milliseconds: number, onEnd: () => void) {
    // A timer cannot count further than this.
    this.#left = Math.min(milliseconds, 2 ** 31 - 1);
    this.#onEnd = onEnd;
    this.resume();
  }

  pause(): void {
    clearTimeout(this.#timer);
    this.#left -= performance.now() - this.#since;
  }

  resume(): void {
    const onEnd = this.#onEnd;
    if (!onEnd) return;
    this.#since = performance.now();
    this.#timer = setTimeout(() => (this.stop(), onEnd()), Math.max(this.#left, 0));
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#onEnd = undefined;
  }
}
