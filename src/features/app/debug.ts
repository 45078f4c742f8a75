import { Signal, untracked } from "@preact/signals-core";
import { LIFECYCLE, type MaybeHost } from "../../core/component/host.ts";
import type { Plugin } from "../../core/component/hooks.ts";

/** Enough to reach a service's signal, or an item of a reactive array. */
const MAX_DEPTH = 3;
const MAX_PATHS = 1000;
/** An object with more keys is looked at last, so that one long list does not use up the paths. */
const MAX_SMALL = 100;

type ObjectToVisit = [path: string, object: object, depth: number];

/** What each component's fields held when it last rendered, by path. */
const snapshots = new WeakMap<HTMLElement, Map<string, unknown>>();

/** Signals do not say which of them changed, so the cause of a render is found by comparing. */
function snapshot(element: HTMLElement): Map<string, unknown> {
  const values = new Map<string, unknown>();
  const small: ObjectToVisit[] = [["", (element as MaybeHost)[LIFECYCLE]!.instance!, 0]];
  const large: ObjectToVisit[] = [];
  for (let next; (next = small.shift() ?? large.shift());) {
    const [path, object, depth] = next;
    if (object instanceof Map || object instanceof Set) values.set(`${path}size`, object.size);
    for (const key of keysOf(object)) {
      if (values.size >= MAX_PATHS) return values;
      let value;
      try {
        value = object instanceof Map ? object.get(key) : Reflect.get(object, key);
        if (value instanceof Signal) value = value.value;
      } catch {
        // A computed may not be readable yet.
        continue;
      }
      values.set(path + key, value);
      if (depth < MAX_DEPTH && value && typeof value === "object" && !("nodeType" in value)) {
        const queue = keysOf(value).length > MAX_SMALL ? large : small;
        queue.push([`${path + key}.`, value, depth + 1]);
      }
    }
  }
  return values;
}

/** Of a Map, the keys that a path can name. */
function keysOf(object: object): (string | number)[] {
  return object instanceof Map
    ? [...object.keys()].filter((key) => typeof key === "string" || typeof key === "number")
    : Object.keys(object);
}

function causes(element: HTMLElement): string {
  const before = snapshots.get(element) ?? new Map();
  const now = snapshot(element);
  const changed = [...new Set([...now.keys(), ...before.keys()])]
    .filter((path) => !Object.is(now.get(path), before.get(path)));
  const outermost = changed.filter((path) =>
    !changed.some((other) => path.startsWith(`${other}.`))
  );
  return outermost.length
    ? `changed: ${outermost.join(", ")}`
    : "caused by update(), setProps(), or a signal that is in no field";
}

function log(element: HTMLElement, phase: string, ...details: unknown[]): void {
  console.log("%s", `<${(element as MaybeHost)[LIFECYCLE]!.tag}> ${phase}`, ...details);
}

/**
 * A plugin that logs each phase of every component, and what changed to cause each render.
 *
 * @example
 * ```ts
 * import { bootstrap, debug } from "@mortise/core";
 *
 * bootstrap({ plugins: [debug] }).dispose();
 * ```
 */
export const debug: Plugin = {
  onPropsChanged: (element, before, now) => log(element, "onPropsChanged", before, now),
  beforeMount: (element) => log(element, "beforeMount"),
  render(element) {
    log(element, "render");
    snapshots.set(element, untracked(() => snapshot(element)));
  },
  mount: (element) => log(element, "mount"),
  shouldUpdate: (element) => log(element, `shouldUpdate, ${causes(element)}`),
  beforeUpdate: (element) => log(element, "beforeUpdate"),
  updated: (element) => log(element, "updated"),
  beforeUnmount: (element) => log(element, "beforeUnmount"),
  unmount: (element) => log(element, "unmount"),
  onError: (element, error) => log(element, "onError", error),
};
