// Places in the output that are written later, while what follows them goes ahead.
import { runAs } from "../core/reactivity/scheduler.ts";
import { Output, type Pending } from "./output.ts";
import type { Scope } from "./scope.ts";

type Write = (out: Output) => void;

/** Returns what fills the gap, as deep in the page as the writer is now. */
function filler(gap: Pending, { session, author }: Scope, write: Write): () => void {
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

/** Leaves a gap in `out`, which `write` fills once `wait` has ended and a stream has room. */
export function later(wait: Promise<unknown>, scope: Scope, out: Output, write: Write): void {
  const gap: Pending = {};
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
export function whenRead(scope: Scope, out: Output, write: Write): void {
  const gap: Pending = {};
  gap.release = filler(gap, scope, write);
  out.defer(gap);
}
