import { flatten, load, type Loader, type Message, type Messages } from "./messages.ts";

/** What one call of `setTranslate` gave. */
interface Part {
  loader?: Loader;
  loading?: Promise<boolean>;
  messages?: Map<string, Message>;
}

/** The messages of one language. Of two parts with the same key, the one that was added later wins. */
export class Catalogue {
  #parts: Part[] = [];
  #partsBySource = new Map<unknown, Part>();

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
      // A component that brings its messages gives the same ones for each of its instances.
      const part = this.#partsBySource.get(source) ??
        (typeof source === "function" ? { loader: source } : { messages: flatten(source) });
      this.#partsBySource.set(source, part);
      this.#parts = [part, ...this.#parts.filter((other) => other !== part)];
    } catch (cause) {
      throw this.#error("read", cause);
    }
  }

  /** Runs the loaders that have not succeeded yet, and tells whether all now have. */
  async load(fail: (error: Error) => void): Promise<boolean> {
    const results = this.#parts.map((part) =>
      !!part.messages || (part.loading ??= load(part.loader!).then(
        (messages) => !!(part.messages = messages),
        (cause) => {
          part.loading = undefined;
          fail(this.#error("load", cause));
          return false;
        },
      ))
    );
    return (await Promise.all(results)).every(Boolean);
  }

  #error(verb: string, cause: unknown): Error {
    const reason = (cause as Error)?.message ?? cause;
    return new Error(
      `TranslationService: cannot ${verb} the messages for ${this.language}: ${reason}`,
      { cause },
    );
  }
}
