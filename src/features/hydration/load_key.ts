import { definitions } from "../../core/component/definition.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import type { Lifetime } from "../../core/component/lifetime.ts";
import type { Injector } from "../../core/injection/injector.ts";
import type { Class, Token } from "../../core/injection/token.ts";
import { initialValue, wasWritten } from "../../core/reactivity/live_field.ts";
import { digestOf } from "./markers.ts";

/** How many resources each component or service has started. */
const counts = new WeakMap<object, number>();

/**
 * Names the resource that is starting, alike on the server and in the browser. A minifier renames
 * classes but not their members, so a service is known by those.
 */
export function loadKey({ component, made }: Lifetime): string {
  const { key, value } = made!;
  const isService = Object(value) === value;
  const owner = isService ? value as object : component ?? key;
  const count = counts.get(owner) ?? 0;
  counts.set(owner, count + 1);
  if (typeof key === "object") return `${key.name} ${count}`;
  if (!isService) return `${count} ${propsDigest(component)}`;
  const names = new Set(Object.keys(owner));
  for (let at = owner; (at = Object.getPrototypeOf(at)) && at !== Object.prototype;) {
    for (const name of Object.getOwnPropertyNames(at)) names.add(name);
  }
  names.delete("constructor");
  return `${[...names].sort()} ${count}`;
}

/** A value that was loaded for other props than the browser's must not be taken for theirs. */
function propsDigest(component: Lifecycle | undefined): string {
  const texts = Array.from(component?.props.declared.values() ?? [], ({ name, accessor }) => {
    const instance = component!.instance!;
    // A getter may need the DOM, so it counts only once a write has changed what it gives.
    if (accessor && !wasWritten(instance, name)) return "";
    try {
      const text = JSON.stringify(instance[name]) ?? "";
      return accessor && text === JSON.stringify(initialValue(instance, name)) ? "" : text;
    } catch {
      // It has a cycle or a BigInt, on both sides alike.
      return "";
    }
  });
  return digestOf(texts.join());
}

/**
 * Tells apart services that have the same members, and so give their resources the same `loadKey`.
 * `candidates` are those that have started so far in `component`, or else in the `app`.
 *
 * The order in which services are made differs between a server and a browser, but not the order in
 * which one constructor injects them. So a service is known by positions such as "the second candidate
 * that <shop-page> depends on". A server sends the value under each of its positions, since it cannot
 * know who will inject it first in the browser.
 */
export function placesOf(
  service: Token,
  candidates: Token[],
  component: Lifecycle | undefined,
  app: Injector,
): string[] {
  if (component) {
    const provided = (component.definition.providers ?? [])
      .map((provider) => typeof provider === "function" ? provider : provider.provide);
    // One that it does not provide is its own instance, which no other component injects.
    const own = candidates.filter((other) => !provided.includes(other));
    return [`${[...provided, ...own].indexOf(service)}`];
  }
  const dependencies = app.dependencies ?? new Map<Token | string, Set<Token>>();
  // Count from each root: whatever injects services and is not itself injected, such as a component.
  const services = new Set<unknown>([...dependencies.values()].flatMap((keys) => [...keys]));
  return [...dependencies.keys()].filter((root) => !services.has(root)).flatMap((root) => {
    const seen = new Set<Token | string>();
    const found: Token[] = [];
    (function visit(key: Token | string): void {
      if (seen.has(key)) return;
      seen.add(key);
      dependencies.get(key)?.forEach(visit);
      // After its dependencies, which are complete before it is.
      if (candidates.includes(key as Token)) found.push(key as Token);
    })(root);
    return found.includes(service) ? [`${nameOf(root)} ${found.indexOf(service)}`] : [];
  });
}

function nameOf(root: Token | string): string {
  if (typeof root === "string") return root;
  const { prototype } = root as Class;
  return definitions.get(root as Class)?.selector ?? `${Object.getOwnPropertyNames(prototype)}`;
}
