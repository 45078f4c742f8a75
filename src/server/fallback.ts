// In a browser, a component whose `onError` changes its state renders again. A server has written the
// component by the time that something in it fails. So the HTML of a component with an `onError` stays
// replaceable until it is read, and is written a second time if what its view read has changed.
import { later } from "./gaps.ts";
import { Output } from "./output.ts";
import type { Scope } from "./scope.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";

/** Calls `write` for the component's element, and once more if the component turns to a fallback. */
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
