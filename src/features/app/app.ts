import { type AppState, currentApp, setCurrentApp } from "../../core/component/app_state.ts";
import { type ComponentRef, type InputProps, unmountRemoved } from "../../core/component/host.ts";
import { define, definitionsByTag } from "../../core/component/define.ts";
import { definitionOf } from "../../core/component/definition.ts";
import type { Class, Token } from "../../core/injection/token.ts";
import { report } from "../../core/reactivity/scheduler.ts";
import { assignProps } from "../../core/template/assign.ts";

/** Holds the tag of an element that was prerendered for `mount`, which takes it over. */
export const MOUNTED = "data-mounted";

/** A running app, as `bootstrap` returns it. */
export interface App {
  /** Gets one of the app's services. */
  get<T>(key: Token<T>): T;
  /** Appends a component to `target`, an element or a selector. That is the body by default. */
  mount<T extends object = Record<string, unknown>>(
    component: string | Class<T>,
    target?: ParentNode | string,
    props?: InputProps<NoInfer<T>>,
  ): ComponentRef<T>;
  /** Removes what `mount` added, then calls each service's `dispose()`, newest first. */
  dispose(): void;
}

/** Filled in by `scoped`: the tag that a class has in the component that is rendering. */
export const renderingScope: { tagOf?(Class: unknown): string | undefined } = {};

/** The tag under which `Class` is registered. It is registered now if it was not. */
export function tagOf(Class: Class): string {
  const definition = definitionOf(Class);
  for (const [tag, registered] of definitionsByTag) if (registered === definition) return tag;
  define(Class);
  if (definitionsByTag.get(definition.selector) === definition) return definition.selector;
  throw new Error(
    `Cannot mount ${Class.name}: another class has the tag <${definition.selector}>; ` +
      `give it one of its own with define(${Class.name}, tag)`,
  );
}

/** The tag that an element's class is defined under. For a customised built-in, that is its `is`. */
export function tagOfElement(element: Element): string {
  return element.getAttribute("is") ?? element.localName;
}

/** Wraps an app's state in its public API. */
export function createApp(state: AppState): App {
  // Weak, so that the app does not keep an element that its user has removed.
  const mounted = new Set<WeakRef<Element>>();
  let isDisposed = false;

  function assertAlive(): void {
    if (isDisposed) throw new Error("This app has been disposed; call bootstrap() for a new one");
  }

  return {
    get(key) {
      assertAlive();
      return state.injector.get(key);
    },

    mount(component, target = document.body, props) {
      assertAlive();
      const parent = typeof target === "string" ? document.querySelector(target) : target;
      const tag = typeof component === "string" ? component : tagOf(component);
      if (!parent) {
        throw new Error(`Cannot mount <${tag}>: its target (${target}) is not in the page`);
      }
      const prerendered = [...parent.children].find((child) => child.getAttribute(MOUNTED) === tag);
      // As a plain string, since a library may add tags to the map whose elements are no HTMLElement.
      const builtIn: string | undefined = definitionsByTag.get(tag)?.extends;
      const element = prerendered ??
        (builtIn ? document.createElement(builtIn, { is: tag }) : document.createElement(tag));
      if (props) assignProps(element, props, new Map());
      if (prerendered) prerendered.removeAttribute(MOUNTED);
      else parent.append(element);
      for (const reference of mounted) if (!reference.deref()) mounted.delete(reference);
      mounted.add(new WeakRef(element));
      return element as never;
    },

    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      for (const reference of mounted) reference.deref()?.remove();
      // Their unmount hooks may still need the services.
      unmountRemoved();
      if (currentApp === state) setCurrentApp(undefined);
      for (const service of new Set([...state.injector.made?.values() ?? []].reverse())) {
        try {
          const result = (service as { dispose?(): unknown } | undefined)?.dispose?.();
          if (result instanceof Promise) result.catch(report);
        } catch (error) {
          report(error);
        }
      }
    },
  };
}
