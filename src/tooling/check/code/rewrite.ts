// Turns a script into the code that the checker gets: its own text, with generated code put into it
// and after it. The user's text is copied as it is, so that every offset in it maps both ways.
import { type ImportLink, isInline, type Script } from "../sources/script.ts";
import { type Code, copyOf, type Explain, MappedCode, silent, standsFor } from "./code.ts";

/** Puts `code` in place of a range of a script. Those at one offset go by their `order`. */
export interface CodeEdit {
  start: number;
  end?: number;
  order?: number;
  code: Code;
}

export interface ScriptEdits {
  edits: CodeEdit[];
  /** Statements to add at the script's end. */
  ending: Code[];
}

/** Where the checker finds the generated files, which decides how they import each other. */
export interface Layout {
  /** The specifier of `script` in the code of `importer`, or with no importer, in the page's code. */
  specifierOf(script: Script, importer: Script | undefined): string;
  /** What one of the script's own imports has to say instead, if it would lead elsewhere. */
  redirect(link: ImportLink, script: Script): string | undefined;
}

/** "Implicitly has type any, as it refers to itself", which our calls around a value can cause. */
const CIRCULAR = [7022, 7023, 7024];

/** Puts a line before all else but a `#!`, where TypeScript looks for its pragmas. */
export function atTop({ text }: Script, code: string): CodeEdit {
  return { start: /^(#!.*\n)?/.exec(text)![0].length, order: -Infinity, code };
}

export function rewrite(
  script: Script,
  { edits, ending }: ScriptEdits,
  layout: Layout,
): MappedCode {
  const hasChecks = edits.length > 0 || ending.length > 0;
  // A script without type-checking is checked for our code's sake, and its own errors stay unreported.
  const explain: Explain = (fault) => {
    const isMuted = script.isTyped
      ? edits.length && CIRCULAR.includes(fault.code)
      : hasChecks || isInline(script);
    return isMuted ? undefined : fault;
  };
  const copy = (at: number, end: number): Code => copyOf({ file: script, at }, end, explain);

  const all = [...edits];
  for (const { start, end, completion } of script.halfTyped) {
    const code = [copy(start, completion.start), completion.text, copy(completion.end, end)];
    all.push({ start, end, code: silent(code) });
  }
  for (const link of script.links) {
    const specifier = layout.redirect(link, script);
    if (!specifier || all.some(({ start, end = 0 }) => start < link.start && link.end < end)) {
      continue;
    }
    all.push({ ...link, code: standsFor({ file: script, at: link.start }, specifier, explain) });
  }
  if (hasChecks && !script.isTyped) all.push(atTop(script, "// @ts-check\n"));
  all.sort((a, b) => a.start - b.start || (a.order ?? 0) - (b.order ?? 0));
  let done = 0;
  const edited = all.map(({ start, end = start, code }) => {
    const kept = copy(done, start);
    done = end;
    return [kept, code];
  });
  return new MappedCode([
    edited,
    copy(done, script.text.length),
    ending.map((one) => ["\n;\n", one]),
  ]);
}
