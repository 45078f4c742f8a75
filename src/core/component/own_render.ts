/**
 * What `updateComplete` gives to `beforeMount`. The render waits for that hook, so if the hook in turn
 * waits for the render, neither ever ends. A callback of its own for `then` is fine, and is told from
 * the one that `await` and `Promise.all` pass, which is built in and has no name.
 */
export function refuseWaiting(
  rendered: Promise<boolean>,
  tag: string,
  isHookPending: () => boolean,
): Promise<boolean> {
  const then: Promise<boolean>["then"] = (onDone, onFailure) => {
    const isAwaited = !onDone?.name && `${onDone}`.includes("[native code]");
    const problem =
      `<${tag}>: beforeMount waits for updateComplete, which waits for beforeMount; ` +
      `do that work in mount`;
    return (isAwaited && isHookPending() ? Promise.reject(new Error(problem)) : rendered)
      .then(onDone, onFailure);
  };
  // `await` passes over the `then` of a promise whose constructor is `Promise`.
  return Object.assign(rendered.then(), { then, constructor: undefined });
}
