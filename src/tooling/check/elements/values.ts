// The checks of a value that need no element.
import {
  argumentOf,
  type Code,
  type Explain,
  quoted,
  silent,
  wrapped,
  type Wrapping,
} from "../code/code.ts";
import { verdict } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import { CODES, type Spot } from "../report.ts";

export const UNCHECKED: Wrapping = ["", ""];

/** Passes the value through `callee` before it gets to the check. */
export function through(callee: Code, [before, after]: Wrapping): Wrapping {
  return [[before, callee, "("], [")", after]];
}

/** Checks a value with `judge`, a function of the prelude that returns a `Verdict`. */
export function judged(judge: Code, spot: Spot, explain: Explain): Wrapping {
  return through(judge, argumentOf(`${M}.pass`, spot, explain));
}

/** For a value between tags. */
export function shown(spot: Spot): Wrapping {
  const say = (given: string): string => `a value of type ${given} cannot be shown${hint(given)}`;
  return judged(`${M}.shown`, spot, verdict(CODES.value, say));
}

/** A wanted type for a message, without what the prelude has added: empty values and numbers as text. */
export function simplifyType(wanted: string): string {
  const choices = wanted.slice(1, -1).replace(/(__mortise\.)?\bAnyText\b/, "string").split(" | ");
  const isWidened = choices.includes('""') && choices.includes("number");
  const kept = choices.filter((one) => !isWidened || !/^(""|null|undefined|`.*`)$/.test(one));
  return `'${kept.join(" | ").replace("`${number}`", "number")}'`;
}

/** What to add for a value that is a function or a promise. */
export function hint(given: string): string {
  if (/^'Promise/.test(given)) return "; use until() or a resource";
  return /^'(<.*>)?\(.*\) => /.test(given) ? "; did you mean to call it?" : "";
}

/** Checks that an attribute's text can be read as the type of `member`. */
export function checkText(member: string, text: string, spot: Spot, explain: Explain): Code {
  // TypeScript takes fewer spellings for a number than `Number` does, and no infinity.
  if (/^[+-]?Infinity$/.test(text)) return "";
  const spelling = text.trim() && !isNaN(+text) ? text.trim() : text;
  return wrapped(argumentOf(silent(`${M}.text(${member})`), spot, explain), quoted(spelling));
}
