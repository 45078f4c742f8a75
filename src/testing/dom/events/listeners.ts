// linkedom ignores a listener's `capture`, `passive` and `signal`.
import { perObject } from "../base/patch.ts";

/** One call of `addEventListener`. */
interface RegisteredListener {
  type: string;
  callback: EventListenerOrEventListenerObject;
  capture: boolean;
  once: boolean;
  passive: boolean;
  /** The listeners of the target. This one is among them until it is removed. */
  peers: Set<RegisteredListener>;
}

type ListenerOptions = boolean | AddEventListenerOptions | null;

/** The listeners of a node or of the window, oldest first. */
export const listenersOf: (target: object) => Set<RegisteredListener> = perObject(() => new Set());

// Weak, so that a long-lived signal keeps no element alive. One abort listener serves them all,
// since Node warns of a leak at the eleventh.
const abortedBy = perObject((signal: AbortSignal) => {
  const references: WeakRef<RegisteredListener>[] = [];
  signal.addEventListener("abort", () => {
    for (const reference of references.splice(0)) {
      const listener = reference.deref();
      listener?.peers.delete(listener);
    }
  });
  return references;
});

function read(options: ListenerOptions | undefined): AddEventListenerOptions {
  return Object(options) === options ? options as AddEventListenerOptions : { capture: !!options };
}

function find(target: object, type: string, callback: unknown, capture: boolean) {
  return [...listenersOf(target)].find((it) =>
    it.type === type && it.callback === callback && it.capture === capture
  );
}

/** `addEventListener`. */
export function addListener(
  target: object,
  type: string,
  callback: EventListenerOrEventListenerObject | null,
  options?: ListenerOptions,
): void {
  const { capture, once, passive, signal } = read(options);
  if (!callback || signal?.aborted || find(target, type, callback, !!capture)) return;
  if (Object(callback) !== callback) {
    throw new TypeError(`The listener for "${type}" must be a function or an object`);
  }
  const peers = listenersOf(target);
  const listener = { type, callback, capture: !!capture, once: !!once, passive: !!passive, peers };
  peers.add(listener);
  if (signal) abortedBy(signal).push(new WeakRef(listener));
}

/** `removeEventListener`. */
export function removeListener(
  target: object,
  type: string,
  callback: unknown,
  options?: ListenerOptions,
): void {
  const listener = find(target, type, callback, !!read(options).capture);
  listener?.peers.delete(listener);
}
