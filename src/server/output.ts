import type { Pace } from "./pace.ts";

/** HTML that is not there yet. */
export interface Pending {
  /** Resolves when there is an `output`, or a `release`. */
  promise?: Promise<unknown>;
  /** Writes it. It is there while only the reader is waited for. */
  release?(): void;
  output?: Output;
}

/** HTML that depends on what follows it. At the end of the page, all is known. */
export interface Undecided {
  isKnown(): boolean;
  html(): string;
}

/** Yielded before HTML that was held back, so that what came before it can be sent first. */
const PAUSE: Promise<unknown> = /* @__PURE__ */ Promise.resolve();

/** A function is called when its turn comes, by when everything before it is known. */
type Chunk = string | Pending | Undecided | (() => string | Output | Undecided);

/**
 * An engine keeps `a + b` as a pair until the text is read. Such pairs are copied into one string
 * once they are this long, while they are still in the processor's cache and cheap to collect.
 */
const BLOCK_LENGTH = 4096;

function textOf(piece: string | Undecided): string {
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
  *read(pace: Pace): Generator<string | Promise<unknown>> {
    const keptBack: (string | Undecided)[] = [];
    for (const piece of this.#inOrder(pace)) {
      if (piece instanceof Promise) {
        const count = keptBack.findIndex((kept) => typeof kept !== "string" && !kept.isKnown());
        yield* keptBack.splice(0, count < 0 ? Infinity : count).map(textOf);
        yield piece;
      } else if (typeof piece === "string" && !keptBack.length) yield piece;
      else keptBack.push(piece);
    }
    yield* keptBack.map(textOf);
  }

  *#inOrder(pace: Pace): Iterable<string | Undecided | Promise<unknown>> {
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

  /** Starts on what the reader comes to next, so that siblings still wait side by side. */
  static #releaseAhead(stack: (Chunk | Output)[], pace: Pace): void {
    for (let at = stack.length - 1; at >= 0 && !pace.isAhead; at--) {
      const next = stack[at];
      if (typeof next === "string") pace.allowance -= next.length;
      else if (typeof next === "function" || next instanceof Output || "isKnown" in next) continue;
      else if (next.output) pace.allowance -= next.output.#blocks.length + next.output.#rest.length;
      else next.release?.();
    }
  }
}
