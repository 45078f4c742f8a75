/** Resolves after the browser has painted what is pending. */
export function painted(): Promise<unknown> {
  return new Promise((resolve) =>
    requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve)))
  );
}

/** Lets chains of microtasks end. The check of the content afterwards proves that they did. */
export async function drainMicrotasks(): Promise<void> {
  for (let turn = 0; turn < 30; turn++) await undefined;
}
