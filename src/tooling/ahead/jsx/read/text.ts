import { parse } from "../../../compiler/parse.ts";
import type { Node } from "../../../compiler/syntax.ts";

/** What a run of text in JSX means: lines lose the space at their breaks, and a space joins them. */
export function textOf({ extra }: Node): string {
  // The space goes before entities are read, so that `&nbsp;` and `&#32;` stay.
  const lines = (extra.raw as string).split(/\s*[\n\r\u2028\u2029]\s*/);
  const text = lines.filter(Boolean).join(" ");
  if (!text.includes("&")) return text;
  return parse("text.jsx", `<>${text}</>`)!.program.body[0].expression.children[0].value;
}
