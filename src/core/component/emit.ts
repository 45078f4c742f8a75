/** Dispatches a component's event: bubbling, composed and cancelable, unless `init` differs. */
export function emit<T>(
  element: Element,
  name: string,
  detail: T,
  init?: EventInit,
): CustomEvent<T> {
  const options = { bubbles: true, composed: true, cancelable: true, ...init, detail };
  const event = new CustomEvent(name, options);
  element.dispatchEvent(event);
  return event;
}
