/** HTML that is not there yet. `promise` resolves when `output` has been written. */
export interface Pending {
  promise: Promise<unknown>;
  output?: Output;
}

/** A function is called when its turn comes, by when everything before it is known. */
type Chunk = string | Pending | (() => string | Output);

/**
 * An engine keeps `a + b` as a pair until the text is read. Such pairs are copied into one string
 * once they are this long, while they are still in the processor's cache and cheap to collect.
 */
const BLOCK_LENGTH = 4096;

/** HTML in document order, with gaps for components that are still waiting. */
export class Output {
  #chunks: Chunk[] = [];
  // What follows the chunks: whole blocks, and then the start of the next one.
  #blocks = "";
  #rest = "";

  write(text: string): void {
    if (this.#rest.length + text.length < BLOCK_LENGTH) this.#rest += text;
    else {
      this.#blocks += [this.#rest, text].join("");
      this.#rest = "";
    }
  }

  defer(chunk: Chunk): void {
    if (this.#blocks || this.#rest) this.#chunks.push(this.#blocks + this.#rest);
    this.#chunks.push(chunk);
    this.#blocks = this.#rest = "";
  }

  append(other: Output): void {
    for (const chunk of other.#chunks) this.defer(chunk);
    if (other.#blocks) {
      this.#blocks += this.#rest + other.#blocks;
      this.#rest = "";
    }
    this.write(other.#rest);
  }

  /** The HTML, unless part of it is deferred. */
  get text(): string | undefined {
    return this.#chunks.length ? undefined : this.#blocks + this.#rest;
  }

  /** Yields the HTML piece by piece, and a promise wherever the next piece has to be waited for. */
  *read(): Iterable<string | Promise<unknown>> {
    // Its own stack, since nested generators would cost their depth for every piece.
    const stack: (Chunk | Output)[] = [this];
    for (let next; (next = stack.pop()) !== undefined;) {
      if (typeof next === "string") yield next;
      else if (typeof next === "function") stack.push(next());
      else if (next instanceof Output) {
        stack.push(next.#blocks + next.#rest);
        for (let at = next.#chunks.length - 1; at >= 0; at--) stack.push(next.#chunks[at]);
      } else {
        if (!next.output) yield next.promise;
        stack.push(next.output ?? "");
      }
    }
  }
}
