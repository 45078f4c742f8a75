import type { Lifecycle } from "../../core/component/lifecycle.ts";
import type { Lifetime } from "../../core/component/lifetime.ts";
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
  const holder = isService ? value as object : component ?? key;
  const count = counts.get(holder) ?? 0;
  counts.set(holder, count + 1);
  if (typeof key === "object") return `${key.name} ${count}`;
  if (!isService) return `${count} ${propsDigest(component)}`;
  const names = new Set(Object.keys(holder));
  for (let at = holder; (at = Object.getPrototypeOf(at)) && at !== Object.prototype;) {
    for (const name of Object.getOwnPropertyNames(at)) names.add(name);
  }
  names.delete("constructor");
  return `${[...names].sort()} ${count}`;
}

/** A value that was loaded for other props than the browser's must not be taken for theirs. */
function propsDigest(component: Lifecycle | undefined): string {
  const texts = Array.from(component?.props.declared.keys() ?? [], (name) => {
    try {
      return JSON.stringify(component!.props.get(name)) ?? "";
    } catch {
      // It has a cycle or a BigInt, on both sides alike.
      return "";
    }
  });
  return digestOf([texts.join()] as never);
}
