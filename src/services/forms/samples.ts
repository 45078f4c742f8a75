import { type Field, pathOf, type Place } from "./field.ts";

/** The rows of a list have the same types. */
function kindOf(place: Place): string | undefined {
  return pathOf(place)?.replace(/\.\d+(?=\.|$)/g, ".*");
}

/** The last value of each field that had a type to go by, since an emptied number or date is `null`. */
export class Samples {
  #byField = new WeakMap<Field, unknown>();
  #byKind = new Map<string | undefined, unknown>();

  add(field: Field): void {
    const { value } = field;
    const isTyped = (Array.isArray(value) ? value[0] : value) != null;
    if (!isTyped && this.of([field, ""]) != null) return;
    // A list that is emptied in place must not take its sample with it.
    const sample = Array.isArray(value) ? value.slice(0, 1) : value;
    this.#byField.set(field, sample);
    this.#byKind.set(kindOf([field, ""]), sample);
  }

  of(place: Place): unknown {
    const [field, rest] = place;
    return (rest ? undefined : this.#byField.get(field)) ?? this.#byKind.get(kindOf(place));
  }
}
