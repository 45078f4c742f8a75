import { batch } from "@preact/signals-core";
import { rerun } from "./construction.ts";
import { isPlainData, track } from "./deep_proxy.ts";
import { toRaw } from "./raw.ts";
import { makeLive } from "./live_field.ts";

/** The names of an instance's fields, `accessor`s included. */
function fieldsOf(instance: object): string[] {
  const names = Object.keys(instance);
  for (let at = instance; (at = Object.getPrototypeOf(at)) && at !== Object.prototype;) {
    for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (get && set) names.push(name);
    }
  }
  return names;
}

/** Tracks the fields of a class's instance deeply, in place. `more` names fields that it lacks yet. */
export function trackFields(instance: object, more: Iterable<string> = []): void {
  for (const name of new Set([...fieldsOf(instance), ...more])) {
    makeLive(instance, name);
    const { get, set } = Object.getOwnPropertyDescriptor(instance, name)!;
    if (!set) continue;
    Object.defineProperty(instance, name, {
      get: () => track(get!.call(instance), instance),
      set: (value) => set.call(instance, toRaw(value)),
    });
  }
}

/**
 * Tracks an object deeply, so that whatever reads a part of it follows changes made in place.
 * Plain objects, arrays, Maps and Sets come back as a proxy; a class's instance is tracked in place.
 *
 * @example
 * ```ts
 * import { computed, reactive } from "@mortise/core";
 *
 * const basket = reactive({ items: ["tea"] });
 * const count = computed(() => basket.items.length);
 * basket.items.push("milk");
 * count.value; // 2
 * ```
 */
export function reactive<T extends object>(object: T): T {
  if (typeof object !== "object" || !object) {
    throw new TypeError(`reactive() needs an object, not ${String(object)}; use signal() for that`);
  }
  if (!isPlainData(object)) {
    const fields = Object.values(Object.getOwnPropertyDescriptors(object));
    trackFields(object);
    // A computed or an effect in a field may have read the other fields before they were live.
    batch(() => fields.forEach(({ value }) => rerun(value)));
  }
  return track(object);
}
