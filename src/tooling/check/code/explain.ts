// The checker's messages speak of the generated code. These functions reword them for the user.
import type { Fault } from "../report.ts";
import type { Explain } from "./code.ts";
import { M } from "./prelude.ts";

const MISFIT = /^Argument of type '(.*?)' is not assignable to parameter of type '(.*)'\.$/;
const OURS = /\b(Bindable|Directive|Signal|Native|Attribute|Listener|Handler|Unwrapped)\b/;

/** What TypeScript says of a member that is not there, with and without a suggestion. */
export const NO_MEMBER: readonly number[] = [2339, 2551];
/** A template reaches a component from outside its class, and so past `private` and `protected`. */
export const HIDDEN: readonly number[] = [2341, 2445, 2446];

/** The name that the checker suggests in its message. */
export function suggestionIn({ message }: Fault): string | undefined {
  return /Did you mean '"?(.*?)"?'\?/.exec(message)?.[1];
}

export function didYouMean(name: string | undefined): string {
  return name ? `; did you mean ${name}?` : "";
}

/** The first type argument of `name<…>`, which starts at `start` of `text`, and where that ends. */
function firstArgument(text: string, start: number): { argument: string; end: number } {
  let argument: string | undefined;
  let depth = 0;
  for (
    const { 0: token, index } of text.slice(start).matchAll(/"(?:\\.|[^"\\])*"|=>|[<>(){}[\],]/g)
  ) {
    if ("<({[".includes(token)) depth++;
    else if (">)}]".includes(token)) depth--;
    if ((token === "," && depth === 0) || depth < 0) argument ??= text.slice(start, start + index);
    if (depth < 0) return { argument: argument!, end: start + index + 1 };
  }
  // The checker cuts a long type short.
  return { argument: argument ?? text.slice(start), end: text.length };
}

/** The first type argument of the first `name<…>` in `text`. */
export function argumentIn(text: string, name: RegExp): string | undefined {
  const match = name.exec(text);
  return match ? firstArgument(text, match.index + match[0].length).argument : undefined;
}

/** A message without the prelude's own types and the generated names. */
export function inUsersTerms(message: string): string {
  let text = message.replaceAll(`${M}.`, "").replace(/__\d+_/g, "")
    .replace(/ & \{ value: [^']*?\[HELD\]: [^']*?; \}/g, "").replace(/ \| (unique )?symbol\b/g, "")
    .replace(/ & \{ target: any; currentTarget: any; \}/g, "");
  const wrappers = /\b(?:Bindable|NoInfer|Native|Attribute|AsText|Unwrapped|Untyped|Heard)</;
  for (let match; (match = wrappers.exec(text));) {
    const { argument, end } = firstArgument(text, match.index + match[0].length);
    text = text.slice(0, match.index) + argument + text.slice(end);
  }
  return text;
}

/** Explains an argument that does not fit. The last of TypeScript's reasons follow. */
export function misfit(code: number, say: (given: string, wanted: string) => string): Explain {
  return ({ message }) => {
    const [head, ...reasons] = message.split("\n");
    const [, given, wanted] = MISFIT.exec(head) ?? [];
    if (!given) return { code, message };
    // Nothing is known of what such a function takes.
    if (given === "Function") return;
    const lines = reasons.filter((line) => !OURS.test(line)).slice(-2).map((line) =>
      `\n  ${line.trim()}`
    );
    return { code, message: say(`'${given}'`, `'${inUsersTerms(wanted)}'`) + lines.join("") };
  };
}

/** Explains a `Verdict` of the prelude that came out as `Wrong`. Any other error is not reported. */
export function verdict(code: number, say: (given: string) => string): Explain {
  return ({ message }) => {
    const head = /^Argument of type '(?:true \| )?Wrong</.exec(message.replaceAll(`${M}.`, ""));
    if (!head) return;
    const { argument } = firstArgument(head.input.split("' is not assignable")[0], head[0].length);
    return { code, message: say(`'${argument}'`) };
  };
}
