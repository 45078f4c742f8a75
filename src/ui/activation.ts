/**
 * Calls `act` once every listener has heard `event`, which is when a built-in control acts on a click.
 * Call it while the event is on its way down.
 */
export function afterListeners(event: Event, act: () => void): void {
  const path = event.composedPath();
  const last = event.bubbles ? path.at(-1) : event.target;
  function hear(heard: Event): void {
    if (heard === event && (event.cancelBubble || event.currentTarget === last)) finish();
  }
  function finish(): void {
    clearTimeout(timer);
    for (const target of path) target.removeEventListener(event.type, hear);
    act();
  }
  // A listener that is added now comes after the others of its target.
  for (const target of path) target.addEventListener(event.type, hear);
  // After `stopImmediatePropagation`, none is called.
  const timer = setTimeout(finish);
}
