import { hexEscape } from "../../core/template/inline_style.ts";

/**
 * Writes a value for CSS so that it stays inside its declaration. What could end that, or swallow
 * the next, is escaped, which leaves its meaning as it was inside a string or a `url()`.
 */
export function cssValue(value: unknown): string {
  const text = String(value ?? "");
  const unsafe = isBalanced(text) ? /[;{}<\\\n\r\f]|\/(?=\*|$)|^\*/g : /[;{}<\\\n\r\f/*"'()[\]]/g;
  return hexEscape(text, unsafe);
}

function isBalanced(text: string): boolean {
  const closers: string[] = [];
  for (const [mark] of text.matchAll(/["'()[\]]/g)) {
    if (mark === closers.at(-1)) closers.pop();
    else if (mark === ")" || mark === "]") return false;
    // Whether a mark inside quotes counts depends on whether the source has quotes around the value.
    else if (/["']/.test(closers.at(-1) ?? "")) return false;
    else closers.push(mark === "(" ? ")" : mark === "[" ? "]" : mark);
  }
  return !closers.length;
}
