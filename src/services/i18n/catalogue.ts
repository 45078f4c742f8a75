import { flatten, load, type Loader, type Message, type Messages } from "./messages.ts";

/** What one call of `setTranslate` gave. */
interface Part {
  loader?: Loader;
  loading?: Promise<boolean>;
  messages?: Map<string, Message>;
}

/** Whether `earlier`, whose winning parts come first, is sure to give all of `messages` already. */
function isRepeat(messages: Map<string, Message>, earlier: Part[]): boolean {
  return earlier.length > 0 && [...messages].every(([key, message]) => {
    // A loader that has not finished may have any key.
    const winner = earlier.find((part) => part.messages?.has(key) ?? true);
    return JSON.stringify(winner?.messages?.get(key)) === JSON.stringify(message);
  });
}

function hides({ messages }: Part, earlier: Part): boolean {
  return !!messages && !!earlier.messages &&
    [...earlier.messages.keys()].every((key) => messages.has(key));
}

/** The messages of one language. Of two parts with the same key, the one that was added later wins. */
export class Catalogue {
  #parts: Part[] = [];
  #partsByLoader = new WeakMap<Loader, Part>();

  constructor(readonly language: string) {}

  /** The messages that are here now, the winning ones first. */
  get tables(): Map<string, Message>[] {
    return this.#parts.flatMap(({ messages }) => messages ?? []);
  }

  get isComplete(): boolean {
    return this.#parts.every(({ messages }) => messages);
  }

  add(source: Messages | string | Loader): void {
    try {
      const part = typeof source === "function"
        ? this.#partOf(source)
        : { messages: flatten(source) };
      this.#parts = [part, ...this.#parts.filter((other) => other !== part)];
      this.#prune();
    } catch (cause) {
      throw this.#error("read", cause);
    }
  }

  /** Runs the loaders that have not succeeded yet, and tells whether all now have. */
  async load(fail: (error: Error) => void): Promise<boolean> {
    const results = this.#parts.map((part) =>
      !!part.messages || (part.loading ??= load(part.loader!).then(
        (messages) => {
          part.messages = messages;
          this.#prune();
          return true;
        },
        (cause) => {
          part.loading = undefined;
          fail(this.#error("load", cause));
          return false;
        },
      ))
    );
    return (await Promise.all(results)).every(Boolean);
  }

  /** A loader runs once. What it has loaded is added like any other messages. */
  #partOf(loader: Loader): Part {
    const part = this.#partsByLoader.get(loader) ?? { loader };
    this.#partsByLoader.set(loader, part);
    return part.messages ? { messages: part.messages } : part;
  }

  /**
   * Drops the parts that make no difference. A component that brings its messages gives them again
   * for each instance, and any new table would render all that is translated.
   */
  #prune(): void {
    this.#parts = this.#parts.reduceRight<Part[]>(
      (earlier, part) =>
        part.messages && isRepeat(part.messages, earlier)
          ? earlier
          : [part, ...earlier.filter((other) => !hides(part, other))],
      [],
    );
  }

  #error(verb: string, cause: unknown): Error {
    const reason = (cause as Error)?.message ?? cause;
    return new Error(
      `TranslationService: cannot ${verb} the messages for ${this.language}: ${reason}`,
      { cause },
    );
  }
}
