import type { Holder } from "./values.ts";

/**
 * A place in a form's values: the root, a member of a group, or a row of a list. What a form knows
 * of a place is kept by its `Field`, which stays the same while the value there is replaced or the
 * row moves. A path would not survive the move, nor the value's own identity the replacement.
 */
export class Field {
  /** What it held when the tree last looked. It is never a proxy. */
  value: unknown;
  /** By key, once the tree has looked inside. */
  children: Map<string, Field> | undefined;
  /** How many of the steps that lead here go to an object that was first found somewhere else. */
  links = 0;

  /** The root has neither. A field that has left the form has a key, and no parent. */
  constructor(public parent?: Field, public key?: string) {}

  /** The keys that lead to it, or `undefined` while it is out of the form. */
  get keys(): string[] | undefined {
    return this.key === undefined ? [] : this.parent?.keys?.concat(this.key);
  }

  /** It and all that are inside it. */
  all(): Field[] {
    const fields: Field[] = [this];
    for (const field of fields) field.children?.forEach((child) => fields.push(child));
    return fields;
  }

  /** Whether `holder` is the value of a field around this one. */
  isInside(holder: Holder): boolean {
    return !!this.parent && (this.parent.value === holder || this.parent.isInside(holder));
  }
}

/** A field, and the end of a path that goes on below it to one that the form lacks, or `""`. */
export type Place = [field: Field, rest: string];

/** It is `undefined` while the field is out of the form. */
export function pathOf([field, rest]: Place): string | undefined {
  return field.keys?.concat(rest || []).join(".");
}

/** The values by the paths that their places have now. No prototype, as a key may be `constructor`. */
export function byPath<T>(entries: Iterable<[Place, T]>): Record<string, T> {
  const record: Record<string, T> = Object.create(null);
  for (const [place, value] of entries) {
    const path = pathOf(place);
    if (path !== undefined) record[path] = value;
  }
  return record;
}
