import { later } from "./gaps.ts";
import { Output } from "./output.ts";
import type { Scope } from "./scope.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";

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
