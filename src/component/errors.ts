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
  for (const handler of [...handlers, component.app]) {
    try {
      if (handler?.onError) return handler.onError(error, element);
    } catch (rethrown) {
      error = rethrown;
    }
  }
  report(error);
}
