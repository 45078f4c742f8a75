// Generated code, and the map between it and the user's files.
//
// Code is built as a tree of pieces, and written out once at the end, since no piece knows its offset
// before that. A piece can say which place in the source it stands for, and how to reword the type
// checker's error there, which would otherwise speak of our helper functions. An error in code that
// stands for nothing is not reported.
import { type Fault, lastUpTo, type Report, type Spot } from "../report.ts";

/** Rewords the checker's error for the user. With no result, the error is not reported. */
export type Explain = (fault: Fault) => Fault | undefined;

/** Code whose errors are reported at a position. Without one, that of the code around it counts. */
interface MappedPiece {
  code: Code;
  spot?: Spot;
  explain?: Explain;
  /** It is the user's own text, character for character. */
  isCopy?: boolean;
}

/** Adds no text. If an argument that starts just here does not fit, that is reported as it says. */
interface ArgumentMarker {
  argumentAt: Spot;
  explain: Explain;
}

/** A function is called when the code is written out. */
export type Code = string | (() => Code) | MappedPiece | ArgumentMarker | Code[];

/** What goes before and after an expression, to have it checked. */
export type Wrapping = [before: Code, after: Code];

/** What TypeScript says of an argument that does not fit. */
const MISFIT = [2345, 2559, 2560, 2739, 2740, 2741];

/** A name in generated code, without a view's number before it. Our own helpers give no group. */
const NAME = /__mortise\.\w+|(?:__\d+_)?([\w$]+)/g;

export const quoted: (value: unknown) => string = JSON.stringify;

/** The code for the member `name` of `object`. */
export function memberOf(object: string, name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? `${object}.${name}` : `${object}[${quoted(name)}]`;
}

/** Code that stands for a position in the source, and whose errors are reported there. */
export function standsFor(spot: Spot | undefined, code: Code, explain?: Explain): Code {
  return { spot, code, explain };
}

/** Code that is only there for its type. Its errors are not reported. */
export function silent(code: Code): Code {
  return { code, explain: () => undefined };
}

/** A range of a user's file, character for character. */
export function copyOf(spot: Spot, end: number, explain?: Explain): Code {
  return { spot, code: spot.file.text.slice(spot.at, end), isCopy: true, explain };
}

/** Passes an expression to `callee`, and has `explain` say why it does not fit. */
export function argumentOf(callee: Code, spot: Spot, explain: Explain): Wrapping {
  return [[callee, "(", { argumentAt: spot, explain }], ")"];
}

export function wrapped([before, after]: Wrapping, code: Code): Code {
  return [before, code, after];
}

/** A range of the code that has one origin. The last of `explainers` is the innermost. */
interface CodeSegment {
  start: number;
  spot: Spot | undefined;
  isCopy?: boolean;
  explainers: Explain[];
}

/** Code as text, with its map. Offsets count UTF-16 units on both sides, as a JavaScript string does. */
export class MappedCode {
  text = "";
  #segments: CodeSegment[] = [];
  #markers = new Map<number, ArgumentMarker>();

  constructor(code: Code) {
    this.#write(code, { start: 0, spot: undefined, explainers: [] });
  }

  #write(code: Code, around: CodeSegment): void {
    const start = this.text.length;
    if (typeof code === "string") {
      if (code) this.#segments.push({ ...around, start });
      this.text += code;
    } else if (typeof code === "function") {
      this.#write(code(), around);
    } else if (Array.isArray(code)) {
      for (const part of code) this.#write(part, around);
    } else if ("argumentAt" in code) {
      if (!this.#markers.has(start)) this.#markers.set(start, code);
    } else {
      const { spot = around.spot, isCopy, explain } = code;
      const explainers = explain ? [...around.explainers, explain] : around.explainers;
      this.#write(code.code, { ...around, spot, isCopy, explainers });
    }
  }

  #segmentAt(offset: number): CodeSegment {
    return this.#segments[lastUpTo(this.#segments, offset, ({ start }) => start)];
  }

  /** Whether the text at `offset` is the user's own. */
  isCopied(offset: number): boolean {
    return !!this.#segmentAt(offset)?.isCopy;
  }

  /** What the code at `offset` stands for. */
  spotAt(offset: number): Spot | undefined {
    const { spot, isCopy, start } = this.#segmentAt(offset) ?? {};
    return spot && isCopy ? { file: spot.file, at: spot.at + offset - start } : spot;
  }

  /**
   * The offsets in the code for a character of the source: its copy, and each place where generated code
   * spells the name that it is part of, as for a name in a view. Our code may come between two
   * characters, so for a cursor after `this.`, map the dot and add one.
   */
  offsetsOf({ file, at }: Spot): number[] {
    let start = at;
    while (start > 0 && /[\w$]/.test(file.text[start - 1])) start--;
    const [name] = /^[\w$]*/.exec(file.text.slice(start))!;
    return this.#segments.flatMap((segment, index) => {
      const { spot, isCopy } = segment;
      if (spot?.file.path !== file.path || spot.at > at) return [];
      const text = this.text.slice(segment.start, this.#segments[index + 1]?.start);
      if (isCopy) return at < spot.at + text.length ? segment.start + at - spot.at : [];
      // The position of a binding's name is that of the `.` or the `[` before it.
      const isNamed = at < start + name.length && /^[.[(]*$/.test(file.text.slice(spot.at, start));
      const found = isNamed && [...text.matchAll(NAME)].findLast(([, one]) => one === name);
      return found ? segment.start + found.index + found[0].length - name.length + at - start : [];
    });
  }

  /** The checker reports a wrong argument inside any parentheses around it, so look back past them. */
  #markerAt(offset: number): ArgumentMarker | undefined {
    const marker = this.#markers.get(offset);
    return marker ?? (this.text[offset - 1] === "(" ? this.#markerAt(offset - 1) : undefined);
  }

  /** What an error at `offset` means to the user, if anything. */
  reportOf(offset: number, fault: Fault): Report | undefined {
    const marker = MISFIT.includes(fault.code) ? this.#markerAt(offset) : undefined;
    const explained = marker ? marker.explain(fault) : this.#segmentAt(offset)?.explainers
      .reduceRight<Fault | undefined>((one, explain) => one && explain(one), fault);
    const spot = marker?.argumentAt ?? this.spotAt(offset);
    return explained && spot && { ...explained, spot };
  }
}
