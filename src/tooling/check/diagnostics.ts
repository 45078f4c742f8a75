// Translates the type checker's errors in the generated code into reports on the user's files.
import { pathToFileURL } from "node:url";
import { isFile, pathFrom } from "../project/project.ts";
import type { Diagnostic } from "./checkers/checker.ts";
import { inUsersTerms } from "./code/explain.ts";
import { cached } from "../project/maps.ts";
import type { Mirror } from "./mirror.ts";
import { CODES, type File, lineStarts, type Report } from "./report.ts";
import { readFile, type Script } from "./sources/script.ts";

/** TypeScript also ends a line at the two separators of Unicode. */
const LINE_END = /\r\n?|[\n\u2028\u2029]/g;

/** "Has no exported member" and the like, which follow when a broken script has been emptied. */
const EMPTY_MODULE_CODES = [1192, 2305, 2306, 2459, 2460, 2613, 2614, 2694, 2724];
/** "Implicitly has type any" and the like, which follow when a name has lost its type. */
export const UNTYPED_NAME_CODES: readonly number[] = [
  7006,
  7019,
  7031,
  7053,
  18046,
  2347,
  2578,
  2700,
  4112,
  4113,
];

/** The codes below this are those of TypeScript's parser. */
const FIRST_SEMANTIC = 1190;

/** Whether it may be a syntax error. Some errors that do not stop TypeScript have such codes too. */
export function isSyntactic({ code }: Diagnostic): boolean {
  return code < 2000 || code === CODES.file || (code >= 17000 && code < 18000) ||
    [2657, 2809].includes(code);
}

export class Translator {
  #replacements: [string, string][];
  #starts = new Map<string, number[]>();
  #files = new Map<string, File>();

  constructor(readonly mirror: Mirror) {
    const { scratch, sources: { project: { root } } } = mirror;
    const slashed = (path: string): string => path.replaceAll("\\", "/");
    this.#replacements = [
      [pathToFileURL(scratch).href, pathToFileURL(root).href],
      [slashed(scratch), slashed(root)],
      [`${pathFrom(root, scratch)}/`, ""],
    ];
  }

  #offsetOf({ path, line, column }: NonNullable<Diagnostic["place"]>, text: string): number {
    const starts = cached(this.#starts, path, () => lineStarts(text, LINE_END));
    return Math.min(text.length, (starts[line - 1] ?? text.length) + column - 1);
  }

  #cleaned(message: string): string {
    return this.#replacements.reduce(
      (text, [from, to]) => text.replaceAll(from, to),
      inUsersTerms(message),
    );
  }

  /** The script that a syntax error is in, and its report. Unlike `report`, this never mutes one. */
  ofSyntax({ place, code, message }: Diagnostic): [Script, Report] | undefined {
    const { output, script } = this.mirror.outputs.get(place?.path ?? "") ?? {};
    if (!output || !script) return;
    const offset = this.#offsetOf(place!, output.text);
    const at = output.isCopied(offset) ? output.spotAt(offset)!.at : script.text.length;
    return [script, { code, message: this.#cleaned(message), spot: { file: script, at } }];
  }

  /** `hasEmptied` says that some script has been left out, and so exports nothing. */
  report(diagnostic: Diagnostic, hasEmptied: boolean): Report | undefined {
    const { place, code, message } = diagnostic;
    const isKnockOn = EMPTY_MODULE_CODES.includes(code) || UNTYPED_NAME_CODES.includes(code) ||
      (code === 2339 && message.includes("typeof import("));
    if (hasEmptied && isKnockOn) return;
    const { output, script } = this.mirror.outputs.get(place?.path ?? "") ?? {};
    const offset = output ? this.#offsetOf(place!, output.text) : 0;
    const report = output
      ? output.reportOf(offset, { code, message })
      : { code, message, spot: place && this.#spotOutside(place) };
    // The checker stops at a syntax error in our code, and with no report that would look like success.
    if (!report && output && code < FIRST_SEMANTIC && !output.isCopied(offset)) {
      const problem = `Mortise wrote code for this that the checker cannot read: ${message}`;
      const spot = output.spotAt(offset) ?? (script && { file: script, at: 0 });
      return { code: CODES.file, message: problem, spot };
    }
    return report && { ...report, message: this.#cleaned(report.message) };
  }

  #spotOutside(place: NonNullable<Diagnostic["place"]>): Report["spot"] {
    if (!isFile(place.path)) return;
    const file = cached(this.#files, place.path, readFile);
    return { file, at: this.#offsetOf(place, file.text) };
  }
}
