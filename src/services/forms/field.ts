import type { Container } from "./values.ts";

/**
 * A node in a form's tree: the root, a member of an object, or a row of a list. Errors and
 * `touched` are kept by node, because it stays the same when its row moves, which a path does not,
 * and when its value is replaced, which the value's identity does not.
 */
export class FieldNode {
  /** Its value when the tree last looked. It is never a proxy. */
  value: unknown;
  /** By key. It is `undefined` for a leaf, and until the tree has expanded this node. */
  children: Map<string, FieldNode> | undefined;
  /** How many nodes on the way here hold an object that was first found under another parent. */
  aliasDepth = 0;

  /** The root has no parent and no key. A field that has left the form has a key, and no parent. */
  constructor(public parent?: FieldNode, public key?: string) {}

  /** The keys that lead to it, or `undefined` while it is out of the form. */
  get keys(): string[] | undefined {
    return this.key === undefined ? [] : this.parent?.keys?.concat(this.key);
  }

  /** This field and all its descendants. */
  all(): FieldNode[] {
    const fields: FieldNode[] = [this];
    for (const field of fields) field.children?.forEach((child) => fields.push(child));
    return fields;
  }

  /** Whether `container` is the value of a field around this one. */
  isInside(container: Container): boolean {
    return !!this.parent && (this.parent.value === container || this.parent.isInside(container));
  }
}

/** A field and `""`, or for a path that the form lacks, the nearest field and the rest. */
export type FieldRef = [field: FieldNode, rest: string];

/** The dotted path that it has now, or `undefined` while the field is out of the form. */
export function pathOf([field, rest]: FieldRef): string | undefined {
  return field.keys?.concat(rest || []).join(".");
}

/** Makes a record by present path. It has no prototype, as a field may be called `constructor`. */
export function byPath<T>(entries: Iterable<[FieldRef, T]>): Record<string, T> {
  const record: Record<string, T> = Object.create(null);
  for (const [ref, value] of entries) {
    const path = pathOf(ref);
    if (path !== undefined) record[path] = value;
  }
  return record;
}

/** The path with `*` for each index, since the rows of a list have the same types. */
function patternOf(ref: FieldRef): string | undefined {
  return pathOf(ref)?.replace(/\.\d+(?=\.|$)/g, ".*");
}

/**
 * A control gives text, which is converted to the field's type. An emptied number or date is
 * `null`, and shows no type, so this keeps each field's last value that did.
 */
export class TypeHints {
  #byField = new WeakMap<FieldNode, unknown>();
  #byPattern = new Map<string | undefined, unknown>();

  add(field: FieldNode): void {
    const { value } = field;
    const isTyped = (Array.isArray(value) ? value[0] : value) != null;
    if (!isTyped && this.of([field, ""]) != null) return;
    // A copy, or emptying the list in place would empty the hint too.
    const hint = Array.isArray(value) ? value.slice(0, 1) : value;
    this.#byField.set(field, hint);
    this.#byPattern.set(patternOf([field, ""]), hint);
  }

  of(ref: FieldRef): unknown {
    const [field, rest] = ref;
    return (rest ? undefined : this.#byField.get(field)) ?? this.#byPattern.get(patternOf(ref));
  }
}
