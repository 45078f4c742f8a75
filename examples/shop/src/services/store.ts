import {
  computed,
  inject,
  Injectable,
  IS_SERVER,
  type ReadonlySignal,
  settled,
  signal,
  token,
} from "@mortise/core";
import * as v from "valibot";

type Place = Pick<Storage, "getItem" | "setItem" | "removeItem"> | undefined;

function browserStorage(name: "localStorage" | "sessionStorage"): Place {
  try {
    // By way of the document, since Deno has both too, which all requests would share.
    return globalThis.document?.defaultView?.[name];
  } catch {
    // The user has blocked site data.
    return undefined;
  }
}

/** Where lists are kept. Without one, they last as long as the page. */
export const STORAGE = token<Place>("STORAGE", () => browserStorage("localStorage"));
/** For what must go with the tab. */
export const TAB_STORAGE = token<Place>("TAB_STORAGE", () => browserStorage("sessionStorage"));

export interface StoredList<T> {
  readonly items: ReadonlySignal<readonly T[]>;
  update(change: (items: readonly T[]) => readonly T[]): void;
}

/** Keeps lists across reloads and tabs, each as `{ version, items }`. */
@Injectable()
export class Store {
  /** Until the page has hydrated the lists look empty, since that is how the server wrote them. */
  readonly isOpen = signal(false);
  #unsaved = signal<string[]>([]);
  /** Whether a list could not be written, and so will not survive a reload. */
  readonly hasFailed = computed(() => this.#unsaved.value.length > 0);
  #storage = inject(STORAGE);
  #listening = new AbortController();

  constructor() {
    if (!inject(IS_SERVER)) settled().then(() => this.isOpen.value = true);
  }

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
      items: computed(() => this.isOpen.value ? items.value : []),
      update: (change) => {
        // Another tab may have written since, and its event may still be on the way.
        const mayWrite = read();
        items.value = change(items.peek());
        const text = JSON.stringify({ version, items: items.peek() });
        const isSaved = mayWrite && this.#write(key, text);
        if (isSaved) known = text;
        const others = this.#unsaved.peek().filter((other) => other !== key);
        this.#unsaved.value = isSaved ? others : [...others, key];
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
      return !!this.#storage;
    } catch {
      // It is full. The shop goes on from memory, and says so.
      return false;
    }
  }
}
