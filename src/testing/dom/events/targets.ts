import { expose, mend } from "../base/mend.ts";
import { dispatch } from "./dispatch.ts";
import { addListener, removeListener } from "./listeners.ts";

type Arguments = Parameters<EventTarget["addEventListener"]>;

/** Makes nodes and the window event targets that share one way of dispatch. */
export function mendEventTargets(): void {
  mend([Node], {
    addEventListener(...values: Arguments): void {
      addListener(this, ...values);
    },
    removeEventListener(...values: Arguments): void {
      removeListener(this, ...values);
    },
    dispatchEvent(event: Event): boolean {
      return dispatch(this, event);
    },
  });

  // Deno's global is an event target already, and fires `error` and `unload` on itself. So its
  // `dispatchEvent` stays, and one listener for each type passes on what it fires.
  const addNative = globalThis.addEventListener?.bind(globalThis);
  const passOn = (event: Event) => void dispatch(globalThis, event);
  expose({
    addEventListener(...values: Arguments): void {
      addListener(globalThis, ...values);
      addNative?.(values[0], passOn);
    },
    removeEventListener(...values: Arguments): void {
      removeListener(globalThis, ...values);
    },
  });
  if (!addNative) expose({ dispatchEvent: (event: Event) => dispatch(globalThis, event) });
}
