import { report } from "../reactivity/scheduler.ts";
import type { IHooks, Plugin } from "./hooks.ts";

type Handler = Pick<IHooks, "onError">;

/** What routing an error needs to know of a component. */
interface Failing {
  element: HTMLElement;
  instance: Handler | undefined;
  owner: Failing | undefined;
  app: Handler;
  plugins: readonly Plugin[];
}

/** Gives an error to the nearest `onError` at or above a component, then the app's, then the platform. */
export function routeError(component: Failing, error: unknown): void {
  const { element } = component;
  for (const plugin of component.plugins) {
    try {
      plugin.onError?.(element, error);
    } catch (pluginError) {
      report(pluginError);
    }
  }
  const handlers = [];
  for (let at: Failing | undefined = component; at; at = at.owner) handlers.push(at.instance);
  offer(error, element, [...handlers, component.app]);
}

function offer(error: unknown, element: HTMLElement, handlers: (Handler | undefined)[]): void {
  const at = handlers.findIndex((handler) => handler?.onError);
  if (at < 0) return report(error);
  const passOn = (rethrown: unknown): void => offer(rethrown, element, handlers.slice(at + 1));
  try {
    (handlers[at]!.onError!(error, element) as Promise<unknown> | undefined)?.catch?.(passOn);
  } catch (rethrown) {
    passOn(rethrown);
  }
}
