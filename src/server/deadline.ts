/** A render's timeout. It is paused while a stream waits for its reader. */
export class Deadline {
  hasPassed = false;
  /** Resolves when the time is up. */
  readonly passed: Promise<void>;
  #left: number;
  #since = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #expire: (() => void) | undefined;

  constructor(readonly milliseconds: number, onPassed: () => void) {
    // A timer cannot count further than this.
    this.#left = Math.min(milliseconds, 2 ** 31 - 1);
    this.passed = new Promise((resolve) => {
      this.#expire = () => {
        this.stop();
        this.hasPassed = true;
        resolve(onPassed());
      };
    });
    this.resume();
  }

  pause(): void {
    clearTimeout(this.#timer);
    this.#left -= performance.now() - this.#since;
  }

  resume(): void {
    if (!this.#expire) return;
    this.#since = performance.now();
    this.#timer = setTimeout(this.#expire, Math.max(this.#left, 0));
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#expire = undefined;
  }

  errorFor(who: string): Error {
    const message = `${who}: still waiting after ${this.milliseconds} ms, the render's timeout`;
    return Object.assign(new Error(message), { name: "TimeoutError" });
  }
}
