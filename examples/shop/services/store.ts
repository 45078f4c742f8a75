import { inject, Injectable, type ReadonlySignal, signal, token } from "@mortise/core";
import * as v from "valibot";

/** Where lists are kept. Without one, they last as long as the page. */
export const STORAGE = token<Pick<Storage, "getItem" | "setItem" | "removeItem"> | undefined>(
  "STORAGE",
  () => {
    try {
      // By way of the document, since Deno has a localStorage too, which all requests would share.
      return globalThis.document?.defaultView?.localStorage;
    } catch {
      // The user has blocked site data.
      return undefined;
    }
  },
);

export interface StoredList<T> {
  readonly items: ReadonlySignal<readonly T[]>;
  update(change: (items: readonly T[]) => readonly T[]): void;
}

/** Keeps lists across reloads and tabs, each as `{ version, items }`. */
@Injectable()
export class Store {
  /** Whether something could not be written, and so will not survive a reload. */
  readonly hasFailed = signal(false);
  #storage = inject(STORAGE);
  #listening = new AbortController();

  list<T>(name: string, version: number, item: v.GenericSchema<unknown, T>): StoredList<T> {
    const key = `peel.${name}`;
    const schema = v.object({ version: v.literal(version), items: v.array(item) });
    const items = signal<readonly T[]>([]);
    let known: string | null = null;
    /** Whether what is stored may be replaced. Unreadable data may not, until it has a copy. */
    const read = (): boolean => {
      const text = this.#storage?.getItem(key) ?? null;
      if (text === known) return true;
      try {
        items.value = text === null ? [] : v.parse(schema, JSON.parse(text)).items;
      } catch {
        if (!this.#setAside(key, text!)) return false;
        known = null;
        return true;
      }
      known = text;
      return true;
    };
    read();
    if (this.#storage) addEventListener("storage", read, { signal: this.#listening.signal });
    return {
      items,
      update: (change) => {
        // Another tab may have written since, and its event may still be on the way.
        const mayWrite = read();
        items.value = change(items.peek());
        const text = JSON.stringify({ version, items: items.peek() });
        if (mayWrite && this.#write(key, text)) known = text;
      },
    };
  }

  dispose(): void {
    this.#listening.abort();
  }

  /** Moves text to the first free key of `<key>.unreadable.1`, `.2` and so on. */
  #setAside(key: string, text: string): boolean {
    let count = 1;
    while (this.#storage!.getItem(`${key}.unreadable.${count}`) !== null) count++;
    if (!this.#write(`${key}.unreadable.${count}`, text)) return false;
    this.#storage!.removeItem(key);
    return true;
  }

  #write(key: string, text: string): boolean {
    try {
      this.#storage?.setItem(key, text);
      if (this.#storage) return true;
    } catch {
      // It is full. The shop goes on from memory, and says so.
    }
    this.hasFailed.value = true;
    return false;
  }
}
