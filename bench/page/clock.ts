// Imported before any library. FAST and Stencil wait for a frame before they render. That wait is no
// work of theirs, so their frames come at once, as microtasks.
const requestFrame = requestAnimationFrame.bind(globalThis);
globalThis.requestAnimationFrame = (callback: FrameRequestCallback): number => {
  queueMicrotask(() => callback(performance.now()));
  return 0;
};

/** Resolves after the browser has painted what is pending. */
export function painted(): Promise<unknown> {
  return new Promise((resolve) => requestFrame(() => requestFrame(() => setTimeout(resolve))));
}

/** Lets chains of microtasks end. The check of the content afterwards proves that they did. */
export async function drainMicrotasks(): Promise<void> {
  for (let turn = 0; turn < 30; turn++) await undefined;
}
