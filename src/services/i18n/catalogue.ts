import { flatten, load, type Message, type MessageLoader, type Messages } from "./messages.ts";

/** What one call of `setTranslate` gave. */
interface MessageSource {
  loader?: MessageLoader;
  loading?: Promise<void>;
  messages?: Map<string, Message>;
}

/** Whether the `earlier` sources, newest first, are sure to give all of `messages` already. */
function addsNothing(messages: Map<string, Message>, earlier: MessageSource[]): boolean {
  return earlier.length > 0 && [...messages].every(([key, message]) => {
    // A loader that has not finished may have any key.
    const winner = earlier.find((source) => source.messages?.has(key) ?? true);
    return JSON.stringify(winner?.messages?.get(key)) === JSON.stringify(message);
  });
}

function overridesAll({ messages }: MessageSource, earlier: MessageSource): boolean {
  return !!messages && !!earlier.messages &&
    [...earlier.messages.keys()].every((key) => messages.has(key));
}

/** The messages of one language. Of two sources with the same key, the one added later wins. */
export class Catalogue {
  #sources: MessageSource[] = [];
  #sourcesByLoader = new WeakMap<MessageLoader, MessageSource>();

  constructor(readonly language: string) {}

  /** The messages that have loaded, newest source first. */
  get tables(): Map<string, Message>[] {
    return this.#sources.flatMap(({ messages }) => messages ?? []);
  }

  get isComplete(): boolean {
    return this.#sources.every(({ messages }) => messages);
  }

  add(given: Messages | string | MessageLoader): void {
    try {
      const source = typeof given === "function"
        ? this.#sourceOf(given)
        : { messages: flatten(given) };
      this.#sources = [source, ...this.#sources.filter((other) => other !== source)];
      this.#prune();
    } catch (cause) {
      throw this.#error("read", cause);
    }
  }

  /** Runs the loaders that have not succeeded yet. */
  async load(fail: (error: Error) => void): Promise<void> {
    await Promise.all(
      this.#sources.map((source) =>
        source.messages ?? (source.loading ??= load(source.loader!).then(
          (messages) => {
            source.messages = messages;
            this.#prune();
          },
          (cause) => {
            source.loading = undefined;
            fail(this.#error("load", cause));
          },
        ))
      ),
    );
  }

  /** A loader runs once. What it has loaded is added like any other messages. */
  #sourceOf(loader: MessageLoader): MessageSource {
    const source = this.#sourcesByLoader.get(loader) ?? { loader };
    this.#sourcesByLoader.set(loader, source);
    return source.messages ? { messages: source.messages } : source;
  }

  /**
   * Drops the sources that make no difference. A component may add its messages again for each
   * instance, and every new table would render all translated text again.
   */
  #prune(): void {
    this.#sources = this.#sources.reduceRight<MessageSource[]>(
      (earlier, source) =>
        source.messages && addsNothing(source.messages, earlier)
          ? earlier
          : [source, ...earlier.filter((other) => !overridesAll(source, other))],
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
