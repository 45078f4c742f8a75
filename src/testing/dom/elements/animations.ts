// Other libraries' elements animate as they open and close, and wait for the end. Nothing moves here:
// an animation only finishes, in the next task.
import { patch, perObject } from "../base/patch.ts";

const runningOn = perObject((_: Element) => new Set<InertAnimation>());

class InertAnimation extends EventTarget {
  playState: AnimationPlayState = "running";
  onfinish: ((event: Event) => void) | null = null;
  oncancel: ((event: Event) => void) | null = null;
  readonly ready: Promise<this> = Promise.resolve(this);
  readonly finished: Promise<this>;
  #running: Set<InertAnimation>;

  constructor(element: Element, isEndless: boolean) {
    super();
    this.#running = runningOn(element).add(this);
    this.finished = new Promise((resolve, reject) => {
      this.addEventListener("finish", (event) => (resolve(this), this.onfinish?.(event)));
      this.addEventListener("cancel", (event) => {
        reject(new DOMException("The animation was cancelled", "AbortError"));
        this.oncancel?.(event);
      });
    });
    // As in a browser, a cancellation that nobody waits for is no error.
    this.finished.catch(() => {});
    if (!isEndless) setTimeout(() => this.finish());
  }

  finish(): void {
    this.#end("finished", "finish");
  }

  cancel(): void {
    this.#end("idle", "cancel");
  }

  #end(state: AnimationPlayState, type: string): void {
    if (!this.#running.delete(this)) return;
    this.playState = state;
    // The caller may add its listener after the call.
    queueMicrotask(() => this.dispatchEvent(new Event(type)));
  }
}

export function patchAnimations(): void {
  patch([Element], {
    animate(_keyframes: unknown, options?: number | KeyframeAnimationOptions): InertAnimation {
      return new InertAnimation(this, Object(options).iterations === Infinity);
    },
    getAnimations(): InertAnimation[] {
      return [...runningOn(this)];
    },
  });
}
