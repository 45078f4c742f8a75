import type { Node } from "../../compiler/syntax.ts";
import { type File, lastUpTo, type Spot } from "../report.ts";

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,6})\}|(\r\n|[^]))|\r\n?/gi;
const ESCAPED: Record<string, string> = {
  ...{ n: "\n", r: "\n", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" },
  ...{ "\n": "", "\r": "", "\r\n": "" },
};

/** Markup as a parser gets it, which knows where in a file each of its characters was written. */
export class Excerpt {
  text = "";
  /** From each of these on, the text is that of a file, character for character, up to the next. */
  #anchors: { index: number; spot: Spot }[] = [];

  /** Adds text that stands for what is at a position in a file. */
  add(text: string, spot: Spot): this {
    this.#anchors.push({ index: this.text.length, spot });
    this.text += text;
    return this;
  }

  /** Adds a range of a file, with LF for each line end. */
  addLines(file: File, start = 0, end: number = file.text.length): this {
    return this.#addDecoded(file, start, end, /\r\n?/g);
  }

  /** Adds the value of a string literal, or of a piece of a template literal. */
  addLiteral(file: File, { type, start, end }: Node): this {
    const quote = type === "StringLiteral" ? 1 : 0;
    return this.#addDecoded(file, start + quote, end - quote, ESCAPE);
  }

  #addDecoded(file: File, start: number, end: number, pattern: RegExp): this {
    let done = start;
    for (const match of file.text.slice(start, end).matchAll(pattern)) {
      const [all, byte, unit, point, letter] = match;
      const hex = byte ?? unit ?? point;
      const meaning = hex
        ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff))
        : letter
        ? ESCAPED[letter] ?? letter
        : "\n";
      this.add(file.text.slice(done, start + match.index) + meaning, { file, at: done });
      done = start + match.index + all.length;
    }
    return this.add(file.text.slice(done, end), { file, at: done });
  }

  spotOf(index: number): Spot {
    const anchor = this.#anchors[lastUpTo(this.#anchors, index, (one) => one.index)];
    return { file: anchor.spot.file, at: anchor.spot.at + index - anchor.index };
  }
}
