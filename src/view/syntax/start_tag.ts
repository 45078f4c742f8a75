import { matchAt, type ViewSource } from "./source.ts";
import type { ParsedAttribute } from "./tree.ts";

/** An attribute, or the end of the tag. An unquoted value may have spaces inside `{{ }}`. */
const NEXT = /[\s/]*(?:(>)|([^\s/>=]+)(?:(\s*=\s*)(?:(["'])|((?:\{\{[^{}]*\}\}|[^\s>])*)))?)/y;

export interface ParsedStartTag {
  attributes: ParsedAttribute[];
  isSelfClosing: boolean;
  /** The offset after its `>`. */
  end: number;
}

/** Reads the start tag at the offset `start`, whose name ends at `from`. */
export function readStartTag(source: ViewSource, start: number, from: number): ParsedStartTag {
  const { text } = source;
  const attributes: ParsedAttribute[] = [];
  for (;;) {
    const [all, closer, name, equals = "", quote = "", bare = ""] = matchAt(NEXT, text, from) ??
      source.fail(start, "this tag has no >, or an = with no name");
    from += all.length;
    if (closer) return { attributes, isSelfClosing: all.endsWith("/>"), end: from };
    const value = { text: bare, at: from - bare.length };
    const at = value.at - quote.length - equals.length - name.length;
    if (/["'<{]/.test(name)) {
      source.fail(
        at,
        `${name} cannot be an attribute's name; is a quote or a > missing before it?`,
      );
    }
    if (quote) {
      const end = text.indexOf(quote, from);
      if (end < 0) source.fail(from - 1, "this quote is not closed");
      value.text = text.slice(from, end);
      from = end + 1;
    }
    attributes.push({ name, at, value });
  }
}
