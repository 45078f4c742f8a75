import { argumentOf, type Code, type Explain, quoted, silent, wrapped } from "../code/code.ts";
import { M } from "../code/prelude.ts";
import type { Spot } from "../report.ts";

/** Checks that an attribute's text can be read as the type of `member`. */
export function checkText(member: string, text: string, spot: Spot, explain: Explain): Code {
  // TypeScript takes fewer spellings for a number than `Number` does, and no infinity.
  if (/^[+-]?Infinity$/.test(text)) return "";
  const spelling = text.trim() && !isNaN(+text) ? text.trim() : text;
  return wrapped(argumentOf(silent(`${M}.text(${member})`), spot, explain), quoted(spelling));
}
