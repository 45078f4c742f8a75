// What a page's scripts take for granted on the global object and the document.
import { expose, patch } from "../base/patch.ts";

/** As Deno's own: unless a listener cancels the event, the error is uncaught and the run fails. */
function reportError(error: unknown): void {
  const message = error instanceof Error ? error.message : "Uncaught error";
  // An `error` listener that throws must not be told of its own error.
  if (!isReporting) {
    isReporting = true;
    const event = new ErrorEvent("error", { error, message, cancelable: true });
    const isHandled = !globalThis.dispatchEvent(event);
    isReporting = false;
    if (isHandled) return;
  }
  queueMicrotask(() => {
    throw error;
  });
}

let isReporting = false;

function requestAnimationFrame(callback: FrameRequestCallback): number {
  return Number(setTimeout(() => callback(performance.now()), 16));
}

function doNothing(): void {
  // Code that scrolls must still run.
}

/** Makes the global object the window. What the runtime has already is left as it is. */
export function installGlobals(): void {
  // There is no layout, so nothing overflows: every position is zero, and scrolling does nothing.
  const methods = { scroll: doNothing, scrollBy: doNothing, scrollTo: doNothing };
  expose({ ...methods, scrollX: 0, scrollY: 0 });
  patch([Element], { ...methods, scrollIntoView: doNothing });
  for (const name of ["scrollLeft", "scrollTop"]) {
    const zero = { get: () => 0, set: doNothing, configurable: true };
    patch([Element], Object.defineProperty({}, name, zero));
  }

  const globals = {
    window: globalThis,
    self: globalThis,
    navigator: { userAgent: "Mortise headless DOM", language: "en-US", languages: ["en-US"] },
    reportError,
    requestAnimationFrame,
    cancelAnimationFrame: (id: number) => clearTimeout(id),
  };
  for (const [name, value] of Object.entries(globals)) {
    if (!Reflect.get(globalThis, name)) expose({ [name]: value });
  }

  patch([Document], {
    readyState: "complete",
    visibilityState: "visible",
    hidden: false,
    get defaultView(): object | null {
      return this === document ? globalThis : null;
    },
  });
}
