import { computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import type { FieldTree, Spot } from "./field_tree.ts";
import { copy, isEqual, isHolder, isRecord } from "./values.ts";

/** What a message is about: a field, a row, or the whole form. */
interface Subject {
  /** It is `undefined` while the subject is out of the form. */
  path(): string | undefined;
  read(): unknown;
}

interface Objection {
  subject: Subject;
  /** The end of a path that goes on below the subject, to a field that the form lacks. */
  rest: string;
  message: string;
  /** The subject's value when the objection came. */
  value: unknown;
  isGone?: boolean;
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
export class Objections {
  #tree: FieldTree;
  #given = signal<Objection[]>([]);
  /** What each path meant when the values were sent, since rows may move before the answer comes. */
  #sent: Map<string, Subject> | undefined;

  /** By the paths that their fields have now. */
  readonly messages: ReadonlySignal<Record<string, string>> = computed(() => {
    const messages: Record<string, string> = Object.create(null);
    for (const objection of this.#given.value) {
      const { subject, rest, message, value } = objection;
      const path = subject.path();
      objection.isGone ||= !isEqual(subject.read(), value);
      // A row that is out of its list may be on its way to another place in it.
      if (!objection.isGone && path !== undefined) messages[path + rest] = message;
    }
    return messages;
  });

  constructor(tree: FieldTree) {
    this.#tree = tree;
    // A change counts even if it is undone before anyone looks. This is collected with the tree.
    effect(() => void this.messages.value);
  }

  get paths(): string[] {
    return Object.keys(this.messages.value);
  }

  /** Replaces the messages. */
  set(errors: unknown): void {
    const subjects = this.#sent ?? this.#subjects();
    this.#given.value = messagesIn(errors).map(([path, message]) => {
      let known = path;
      while (!subjects.has(known)) known = known.slice(0, Math.max(known.lastIndexOf("."), 0));
      if (known !== path) {
        console.warn(`form.setErrors(): the form has no field "${path}", so it may not be shown`);
      }
      const subject = subjects.get(known)!;
      return { subject, rest: path.slice(known.length), message, value: copy(subject.read()) };
    });
  }

  clear(): void {
    this.#sent = undefined;
    if (this.#given.peek().length) this.#given.value = [];
  }

  /** The values are about to be judged afresh. Until {@linkcode answered}, paths mean what they do now. */
  sending(): void {
    this.clear();
    this.#sent = this.#subjects();
  }

  answered(): void {
    this.#sent = undefined;
  }

  #subjects(): Map<string, Subject> {
    const { root, spots } = this.#tree;
    const subjects = new Map<string, Subject>([["", { path: () => "", read: () => root }]]);
    for (const [path, spot] of spots) subjects.set(path, this.#subjectAt(spot));
    return subjects;
  }

  #subjectAt(spot: Spot): Subject {
    const [holder, key] = spot;
    const row = holder[key];
    // A row's spot is its place in the list, which another row may take.
    return Array.isArray(holder) && isHolder(row)
      ? { path: () => this.#tree.pathOf([row, ""])?.slice(0, -1), read: () => row }
      : { path: () => this.#tree.pathOf(spot), read: () => holder[key] };
  }
}
