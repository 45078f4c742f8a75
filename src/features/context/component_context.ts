import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { currentHost } from "../../core/component/lifetime.ts";
import {
  type Feature,
  type FieldDecorator,
  memberDecorator,
} from "../../core/injection/features.ts";
import { followMember, makeLive, valueOf } from "../../core/reactivity/live_field.ts";
import { consume } from "./consumer.ts";
import { type ContextKey, request } from "./protocol.ts";
import { provide } from "./provider.ts";
import { checkArguments } from "../../core/injection/options.ts";

/** The protocol takes any value as a key. */
const KEY_TYPES = "^(?!undefined)";

/**
 * Offers a value to everything below the component, and follows what `getter` reads.
 * It is for construction only.
 *
 * @example
 * ```ts
 * import { Component, setContext, signal } from "@mortise/core";
 *
 * Component({ selector: "theme-scope" }, class {
 *   theme = signal("dark");
 *
 *   constructor() {
 *     setContext("theme", () => this.theme.value);
 *   }
 * });
 * ```
 */
export function setContext<T>(key: ContextKey<T>, getter: () => NoInfer<T>): void {
  const host = currentHost("setContext()");
  if (typeof getter !== "function") {
    throw new TypeError(`<${host.tag}>: setContext() needs a function that returns the value`);
  }
  const source = computed(() => valueOf(getter()));
  host.register(() => provide(host.element, key, source, host));
}

/**
 * The value of a context at the component, as a signal. It is `undefined` while nothing provides it.
 * It is for construction only.
 */
export function getContext<T = unknown>(key: ContextKey<T>): ReadonlySignal<T | undefined> {
  const host = currentHost("getContext()");
  const cell = signal<T | undefined>(undefined);
  const receive = (value?: unknown): void => void (cell.value = value as T);
  // The subscription starts after construction, and the constructor may want the value now.
  request(host.element, key, receive, false);
  host.register(() => consume(host.element, key, host, receive, receive));
  const { provisional } = host;
  if (!provisional) return cell;
  // What has only kept the signal will follow it. What has read it may have kept the value.
  let wasRead = false;
  provisional.whenPlaced.push(() => {
    const before = cell.peek();
    receive();
    request(host.element, key, receive, false);
    const isStale = wasRead && cell.peek() !== before;
    if (isStale && provisional.method) {
      const problem = `<${host.tag}>: ${provisional.method}() was called before the element had ` +
        `its context ${String(key)}; add the element to the page first`;
      host.fail(new Error(problem));
    }
    return isStale;
  });
  return computed(() => (wasRead = true, cell.value));
}

/**
 * Offers the field's or getter's value to everything below the component.
 *
 * @example
 * ```ts
 * import { Component, Consume, createContext, html, Prop, Provide } from "@mortise/core";
 *
 * const THEME = createContext<string>("theme");
 *
 * @Component({ selector: "theme-provider" })
 * class ThemeProvider {
 *   @Prop() @Provide(THEME) theme = "light";
 * }
 *
 * @Component({ selector: "theme-label" })
 * class ThemeLabel {
 *   @Consume(THEME) theme = "light";
 *
 *   render() {
 *     return html`${this.theme}`;
 *   }
 * }
 * ```
 */
export function Provide(key: ContextKey): FieldDecorator {
  checkArguments("@Provide(key)", arguments, KEY_TYPES);
  return memberDecorator<Feature>("Provide", (name) => ({
    attach: (instance) => makeLive(instance, name),
    start: (instance) => setContext(key, followMember(instance, name)),
  }));
}

/** Keeps the field equal to a context's value. While nothing provides one, it has its initial value. */
export function Consume(key: ContextKey): FieldDecorator {
  checkArguments("@Consume(key)", arguments, KEY_TYPES);
  return memberDecorator<Feature>("Consume", (name) => ({
    attach(instance) {
      const host = currentHost("@Consume");
      makeLive(instance, name);
      const receive = (value: unknown): void => void (instance[name] = value);
      const isProp = host.props.declared.has(name);
      let fallback = isProp ? undefined : [instance[name]];
      // What the constructor registered starts first, and a resource must not load for the default.
      function ask(): boolean {
        if (!isProp) request(host.element, key, receive, false);
        return false;
      }
      ask();
      host.provisional?.whenPlaced.push(ask);
      host.register(() => {
        // By now a field that is also a prop has the value that it was given.
        const [initial] = fallback ??= [instance[name]];
        return consume(host.element, key, host, receive, () => receive(initial));
      });
    },
  }));
}
