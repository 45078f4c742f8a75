import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { byPath, type Field, pathOf, type Place } from "./field.ts";
import type { FieldTree } from "./field_tree.ts";
import { copy, isEqual, isRecord } from "./values.ts";

/** The messages for one field. */
interface Entry {
  /** The field's value when they came. */
  value: unknown;
  messages: [Place, string][];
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
  /** An entry leaves with no notice: what ends it is a change that `messages` follows anyway. */
  #entries = signal(new Map<Field, Entry>());
  /** What each path meant when the values were sent, since rows may move before the answer comes. */
  #sent: Map<string | undefined, Field> | undefined;

  /** By the paths that their fields have now. */
  readonly messages: ReadonlySignal<Record<string, string>> = computed(() => {
    const entries = this.#entries.value;
    if (entries.size) this.#tree.update();
    // This also finds the changes that are no write to a field, as in a getter's result.
    for (const field of entries.keys()) if (field.keys) this.check(field, this.#tree.read(field));
    return byPath([...entries.values()].flatMap(({ messages }) => messages));
  });

  readonly paths: ReadonlySignal<string[]> = computed(() => Object.keys(this.messages.value));

  constructor(tree: FieldTree) {
    this.#tree = tree;
  }

  /** Ends the messages of a field whose value has changed, so that they stay away if it changes back. */
  check(field: Field, value: unknown): void {
    const entries = this.#entries.peek();
    const entry = entries.get(field);
    if (entry && !isEqual(value, entry.value)) entries.delete(field);
  }

  /** Replaces the messages, and gives their places. */
  set(errors: unknown): Place[] {
    const entries = new Map<Field, Entry>();
    const places = messagesIn(errors).map(([path, message]) => {
      const place = this.#find(path);
      const [field, rest] = place;
      if (rest) {
        console.warn(`form.setErrors(): the form has no field "${path}", so it may not be shown`);
      }
      if (!entries.has(field)) entries.set(field, { value: copy(field.value), messages: [] });
      entries.get(field)!.messages.push([place, message]);
      return place;
    });
    this.#entries.value = entries;
    return places;
  }

  clear(): void {
    this.#sent = undefined;
    if (this.#entries.peek().size) this.#entries.value = new Map();
  }

  /** The values are about to be judged afresh. Until {@linkcode answered}, paths mean what they do now. */
  sending(): void {
    this.clear();
    const fields = [this.#tree.root, ...this.#tree.all()];
    this.#sent = new Map(fields.map((field) => [pathOf([field, ""]), field]));
  }

  answered(): void {
    this.#sent = undefined;
  }

  #find(path: string): Place {
    if (!this.#sent) return this.#tree.find(path);
    let known = path;
    while (!this.#sent.has(known)) known = known.slice(0, Math.max(known.lastIndexOf("."), 0));
    const [field, rest] = [this.#sent.get(known)!, path.slice(known ? known.length + 1 : 0)];
    this.#tree.update();
    // Only a field that was never opened can have more in it than was noted.
    return rest && !field.children ? this.#tree.find(rest, field) : [field, rest];
  }
}
