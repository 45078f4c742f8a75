// Parts of the output that are written later, while the writer goes on with what follows them.
import { runAs } from "../core/reactivity/scheduler.ts";
import { type Gap, Output } from "./output.ts";
import type { Scope } from "./scope.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";

type WriteGap = (out: Output) => void;

/** Returns the function that fills the gap. It restores the writer's present nesting depth. */
function filler(gap: Gap, { session, author }: Scope, write: WriteGap): () => void {
  const { depth } = session;
  return () => {
    const output = new Output();
    gap.release = undefined;
    session.depth = session.stackBase = depth;
    try {
      if (!session.isOver) runAs(author, () => write(output));
      gap.output = output;
    } catch (error) {
      if (author) author.fail(error);
      else session.fail(error);
    }
  };
}

/** Leaves a gap in `out`, which `write` fills once `wait` has ended and backpressure allows. */
export function later(wait: Promise<unknown>, scope: Scope, out: Output, write: WriteGap): void {
  const gap: Gap = {};
  const fill = filler(gap, scope, write);
  const { pace, gaps } = scope.session;
  const promise: Promise<unknown> = gap.promise = wait.then(() => {
    gaps.delete(promise);
    if (pace.isAhead) gap.release = fill;
    else fill();
  });
  gaps.add(promise);
  out.defer(gap);
}

/** Leaves a gap in `out`, which `write` fills when a stream's reader comes near. */
export function whenRead(scope: Scope, out: Output, write: WriteGap): void {
  const gap: Gap = {};
  gap.release = filler(gap, scope, write);
  out.defer(gap);
}

/**
 * Writes a component that has an `onError`, which makes it an error boundary. In a browser, it
 * renders again if `onError` changes its state. A server has already written it by the time that
 * something inside fails. So its HTML stays replaceable until it is read, and `write` is called a
 * second time if something that its render read has changed.
 */
export function withFallback(
  component: ServerLifecycle,
  scope: Scope,
  out: Output,
  write: (out: Output) => void,
): void {
  let html = new Output();
  let isFinal = false;
  function writeAgain(): void {
    if (isFinal || component.isDiscarded || !component.isStale) return;
    // Only once, since a fallback may fail too.
    isFinal = true;
    scope.session.discardInside(component);
    component.renderAsIs();
    write(html = new Output());
  }
  // Later, since the writer may be in the middle of the component.
  component.whenCaught = () => later(Promise.resolve(), scope, new Output(), writeAgain);
  write(html);
  out.defer(() => (isFinal = true, html));
}
