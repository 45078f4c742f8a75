import { failAt, type SourceLine } from "../runtime/errors.ts";

/** The most characters that a view may have. */
export const MAX_LENGTH = 250_000;
/** How deep elements, blocks and `@let` may nest; and, counted apart, an expression's parts. */
export const MAX_DEPTH = 100;

export type InvalidExpression = { type: "InvalidExpression"; at: number };

/** A piece of a source, and where it starts. */
export interface SourceSpan {
  text: string;
  at: number;
}

/** The names of the user's own directives, in camel case. */
export type DirectiveNames = { has(name: string): boolean };

/** A view's markup, which can say where in it a mistake is. */
export class ViewSource {
  readonly text: string;

  /** `isLowerCased` is for markup that a browser has parsed, which loses the case of names. */
  constructor(text: string, readonly name = "", readonly isLowerCased = false) {
    this.text = text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd");
  }

  /** Throws an error that shows the line of the offset `at`. */
  fail(at: number, problem: string): never {
    return failAt(this.lineAt(at))(problem);
  }

  /**
   * Every expression is read and analysed through this, so that a subclass can go on after a mistake
   * in one, as `mortise check` does. `reader` is what `read` reads from, if that has more to come.
   */
  recover<T>(read: () => T, _reader?: { expr: string; index: number }): T | InvalidExpression {
    return read();
  }

  lineAt(at: number): SourceLine {
    const before = this.text.slice(0, at).split("\n");
    const start = before.at(-1)!;
    const place = `line ${before.length}, column ${start.length + 1}`;
    // A minified view is one long line.
    const [right] = this.text.slice(at, at + 100).split("\n");
    return [`View${this.name && ` ${this.name}`}, ${place}`, start.slice(-100), right];
  }
}

/** Matches a sticky or global `pattern` from the offset `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
