import { checkOptions } from "../injection/options.ts";

export const EVENT_OPTIONS = "bubbles, cancelable, composed";

/** Dispatches a component's event: bubbling, composed and cancelable, unless `init` differs. */
export function emit<T>(
  element: Element,
  name: string,
  detail: T,
  init?: EventInit,
): CustomEvent<T> {
  if (init) checkOptions(`<${element.localName}>: the event ${name}`, init, EVENT_OPTIONS);
  const options = { bubbles: true, composed: true, cancelable: true, ...init, detail };
  const event = new CustomEvent(name, options);
  element.dispatchEvent(event);
  return event;
}
