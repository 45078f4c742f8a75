import type { Thrown } from "./places.ts";

/**
 * Runs in the page, and is sent there as text: it can use nothing from around it. What a component
 * reports, and no `onError` takes, comes by `reportError` and so as an event like the rest.
 */
export function onUncaught(hear: (thrown: Thrown) => void): void {
  function titleOf(error: unknown): string {
    try {
      return error instanceof Error || typeof error !== "object"
        ? String(error)
        : JSON.stringify(error);
    } catch {
      return Object.prototype.toString.call(error);
    }
  }

  function tell(event: Event, error: unknown, place = ""): void {
    const thrown = { title: titleOf(error), stack: (error as Error)?.stack || place };
    // The app's own listeners come after this one, and may say that they have dealt with it.
    setTimeout(() => event.defaultPrevented || hear({ ...thrown, stack: String(thrown.stack) }));
  }

  addEventListener("error", (event) => {
    const { error, filename, lineno, colno } = event;
    // A browser's own notices, as of a ResizeObserver's loop, have no error and are no fault.
    if (error != null) tell(event, error, `${filename}:${lineno}:${colno}`);
  });
  addEventListener("unhandledrejection", (event) => tell(event, event.reason));
}
