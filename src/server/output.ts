// The HTML of a render, while parts of it are still missing. The writer goes through the page once,
// synchronously, and never waits: a component that is not ready leaves a gap, and the writer goes
// on. That way all components load their data in parallel, which awaiting each in turn would not
// allow.
//
// So an `Output` is a list of text, gaps and functions, and a gap is later filled with an `Output`
// of its own. `read` flattens that tree in document order, and stops at each gap that is still
// empty. Streaming sends what has been read by then, and a string is the same pieces joined. HTML
// that depends on the whole page before it, such as the data for hydration, is a function, which is
// called when the reader reaches it.

/** How many characters a stream renders ahead of its reader. */
export const HIGH_WATER_MARK = 256 * 1024;

/** Counts what a render writes, so that a stream starts no more components for a slow client. */
export class Backpressure {
  #limit: number;
  /** How many more characters may be written. Each writer subtracts what it writes. */
  allowance: number;

  constructor(isStream: boolean) {
    this.allowance = this.#limit = isStream ? HIGH_WATER_MARK : Infinity;
  }

  get isAhead(): boolean {
    return this.allowance <= 0;
  }

  /** Called when the reader has caught up with the writer. */
  refill(): void {
    this.allowance = this.#limit;
  }
}

/** HTML that is not there yet. */
export interface Gap {
  /** Resolves when there is an `output`, or a `release`. */
  promise?: Promise<unknown>;
  /** Writes the HTML. It is set while nothing but backpressure holds the gap back. */
  release?(): void;
  output?: Output;
}

/** HTML that depends on what follows it. It and all after it are buffered until it is known. */
export interface UndecidedHtml {
  isKnown(): boolean;
  html(): string;
}

/** Yielded before HTML that was held back, so that what came before it can be sent first. */
const PAUSE: Promise<unknown> = /* @__PURE__ */ Promise.resolve();

/** A function is called when its turn comes, by when everything before it is known. */
type Chunk = string | Gap | UndecidedHtml | (() => string | Output | UndecidedHtml);

/**
 * A JavaScript engine keeps `a + b` as a rope: a tree of its pieces. A rope is flattened, by
 * `join`, once it is this long, while its pieces are still in the processor's cache and cheap to
 * collect.
 */
const BLOCK_LENGTH = 4096;

function textOf(piece: string | UndecidedHtml): string {
  return typeof piece === "string" ? piece : piece.html();
}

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

  /** Adds something that is not text yet. */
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
  *read(pace: Backpressure): Generator<string | Promise<unknown>> {
    const buffered: (string | UndecidedHtml)[] = [];
    for (const piece of this.#inOrder(pace)) {
      if (piece instanceof Promise) {
        const count = buffered.findIndex((kept) => typeof kept !== "string" && !kept.isKnown());
        yield* buffered.splice(0, count < 0 ? Infinity : count).map(textOf);
        yield piece;
      } else if (typeof piece === "string" && !buffered.length) yield piece;
      else buffered.push(piece);
    }
    yield* buffered.map(textOf);
  }

  *#inOrder(pace: Backpressure): Iterable<string | UndecidedHtml | Promise<unknown>> {
    // Its own stack, since nested generators would cost their depth for every piece.
    const stack: (Chunk | Output)[] = [this];
    for (let next; (next = stack.pop()) !== undefined;) {
      if (typeof next === "string") yield next;
      else if (typeof next === "function") stack.push(next());
      else if (next instanceof Output) {
        stack.push(next.#blocks + next.#rest);
        for (let at = next.#chunks.length - 1; at >= 0; at--) stack.push(next.#chunks[at]);
      } else if ("isKnown" in next) yield next;
      else {
        if (!next.output && !next.release) yield next.promise!;
        if (next.release) {
          yield PAUSE;
          pace.refill();
          next.release();
          Output.#releaseAhead(stack, pace);
        }
        stack.push(next.output ?? "");
      }
    }
  }

  /** Releases the next gaps too, as far as backpressure allows, so that they load in parallel. */
  static #releaseAhead(stack: (Chunk | Output)[], pace: Backpressure): void {
    for (let at = stack.length - 1; at >= 0 && !pace.isAhead; at--) {
      const next = stack[at];
      if (typeof next === "string") pace.allowance -= next.length;
      else if (typeof next === "function" || next instanceof Output || "isKnown" in next) continue;
      else if (next.output) pace.allowance -= next.output.#blocks.length + next.output.#rest.length;
      else next.release?.();
    }
  }
}
