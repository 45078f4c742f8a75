import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { byPath, type FieldNode, type FieldRef, pathOf } from "./field.ts";
import type { FieldTree } from "./field_tree.ts";
import { copy, isEqual, isRecord } from "./values.ts";

/** The messages for one field. */
interface FieldMessages {
  /** The field's value when they came. */
  value: unknown;
  messages: [FieldRef, string][];
}

/** The paths of `errors` that have a message. It throws for what is not text. */
function messagesIn(errors: unknown): [path: string, message: string][] {
  if (!isRecord(errors)) {
    throw new TypeError(
      'form.setErrors() needs a plain object of messages by path, such as { email: "Taken" }',
    );
  }
  return Object.entries(errors).flatMap(([path, message]) => {
    if (message == null || message === "") return [];
    if (typeof message === "string") return [[path, message]];
    throw new TypeError(
      `form.setErrors(): the message for "${path}" is not text; ` +
        `give one string for each path, such as "address.city"`,
    );
  });
}

/** The messages that `setErrors` gave, each until its field changes. */
export class ServerErrors {
  #tree: FieldTree;
  /** An entry is deleted in place, since `messages` already tracks the write that causes it. */
  #entries = signal(new Map<FieldNode, FieldMessages>());
  /** What each path meant when the values were sent, since rows may move before the answer comes. */
  #sentPaths: Map<string | undefined, FieldNode> | undefined;

  /** By the paths that their fields have now. */
  readonly messages: ReadonlySignal<Record<string, string>> = computed(() => {
    const entries = this.#entries.value;
    if (entries.size) this.#tree.update();
    // This also catches changes that are not writes to a field, as in a getter's result.
    for (const field of entries.keys()) {
      if (field.keys) this.clearIfChanged(field, this.#tree.read(field));
    }
    return byPath([...entries.values()].flatMap(({ messages }) => messages));
  });

  readonly paths: ReadonlySignal<string[]> = computed(() => Object.keys(this.messages.value));

  constructor(tree: FieldTree) {
    this.#tree = tree;
  }

  /** Drops a field's messages once its value has changed. They do not return if it changes back. */
  clearIfChanged(field: FieldNode, value: unknown): void {
    const entries = this.#entries.peek();
    const entry = entries.get(field);
    if (entry && !isEqual(value, entry.value)) entries.delete(field);
  }

  /** Replaces the messages, and returns their fields. */
  set(errors: unknown): FieldRef[] {
    const entries = new Map<FieldNode, FieldMessages>();
    const refs = messagesIn(errors).map(([path, message]) => {
      const ref = this.#find(path);
      const [field, rest] = ref;
      if (rest) {
        console.warn(`form.setErrors(): the form has no field "${path}", so it may not be shown`);
      }
      if (!entries.has(field)) entries.set(field, { value: copy(field.value), messages: [] });
      entries.get(field)!.messages.push([ref, message]);
      return ref;
    });
    this.#entries.value = entries;
    return refs;
  }

  clear(): void {
    this.#sentPaths = undefined;
    if (this.#entries.peek().size) this.#entries.value = new Map();
  }

  /** Until {@linkcode endSubmit}, a path given to `set` means the field that has that path now. */
  beginSubmit(): void {
    this.clear();
    const fields = [this.#tree.root, ...this.#tree.all()];
    this.#sentPaths = new Map(fields.map((field) => [pathOf([field, ""]), field]));
  }

  endSubmit(): void {
    this.#sentPaths = undefined;
  }

  #find(path: string): FieldRef {
    if (!this.#sentPaths) return this.#tree.find(path);
    let known = path;
    while (!this.#sentPaths.has(known)) {
      known = known.slice(0, Math.max(known.lastIndexOf("."), 0));
    }
    const field = this.#sentPaths.get(known)!;
    const rest = path.slice(known ? known.length + 1 : 0);
    this.#tree.update();
    // A field that was not expanded when the form was sent may have children that were not noted.
    return rest && !field.children ? this.#tree.find(rest, field) : [field, rest];
  }
}
