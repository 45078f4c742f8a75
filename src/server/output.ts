/** HTML that is not there yet. `promise` resolves when `output` has been written. */
export interface Pending {
  promise: Promise<unknown>;
  output?: Output;
}

/** A function is called when its turn comes, by when everything before it is known. */
type Chunk = string | Pending | (() => string | Output);

/** HTML in document order, with gaps for components that are still waiting. */
export class Output {
  #chunks: Chunk[] = [];
  #text = "";

  write(text: string): void {
    this.#text += text;
  }

  defer(chunk: Exclude<Chunk, string>): void {
    this.#chunks.push(this.#text, chunk);
    this.#text = "";
  }

  append(other: Output): void {
    if (other.#chunks.length) {
      this.#chunks.push(this.#text);
      for (const chunk of other.#chunks) this.#chunks.push(chunk);
      this.#text = "";
    }
    this.#text += other.#text;
  }

  /** The HTML, unless part of it is deferred. */
  get text(): string | undefined {
    return this.#chunks.length ? undefined : this.#text;
  }

  /** Yields the HTML piece by piece, and a promise wherever the next piece has to be waited for. */
  *read(): Iterable<string | Promise<unknown>> {
    // Its own stack, since nested generators would cost their depth for every piece.
    const stack: (Chunk | Output)[] = [this];
    for (let next; (next = stack.pop()) !== undefined;) {
      if (typeof next === "string") yield next;
      else if (typeof next === "function") stack.push(next());
      else if (next instanceof Output) {
        stack.push(next.#text);
        for (let at = next.#chunks.length - 1; at >= 0; at--) stack.push(next.#chunks[at]);
      } else {
        if (!next.output) yield next.promise;
        stack.push(next.output ?? "");
      }
    }
  }
}
