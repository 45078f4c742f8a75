import { VOID } from "../../../core/template/html_elements.ts";
import { RAW_TEXT } from "../../../view/syntax/html_rules.ts";
import { findCloser } from "../../../view/syntax/interpolation.ts";
import { matchAt, type ViewSource } from "../../../view/syntax/source.ts";
import { readStartTag } from "../../../view/syntax/start_tag.ts";
import { Excerpt } from "../sources/excerpt.ts";

const LANDMARK =
  /<!--[^]*?-->|<([a-z][^\s/><"'=]*)|\{\{|@(?:if|else\s*if|for|switch|case)\s*\(|@let\s+[^\s=]+\s*=/gi;

/**
 * A view's tags, comments and text, for a parser of HTML. Expressions are left out, since they may
 * hold a `<`, and `<x-icon />` is closed, as a view has it. The view must have parsed.
 */
export function markupOnly(source: ViewSource, view: Excerpt): Excerpt {
  const { text } = source;
  const result = new Excerpt();
  let done = 0;
  const keepUpTo = (end: number): void => {
    // A stretch of text may hold line ends or escapes, so each tag in it gets its own place.
    for (const { 0: piece, index } of text.slice(done, end).matchAll(/<?[^<]*/g)) {
      if (piece) result.add(piece, view.spotOf(done + index));
    }
    done = end;
  };

  for (let from = 0, match; (match = matchAt(LANDMARK, text, from));) {
    const { 0: token, 1: name, index: at } = match;
    from = at + token.length;
    if (name) {
      const tag = name.toLowerCase();
      const { isSelfClosing, end } = readStartTag(source, at, from);
      keepUpTo(at);
      result.add(
        isSelfClosing && !VOID.test(tag) ? `<${tag}></${tag}>` : `<${tag}>`,
        view.spotOf(at),
      );
      from = done = end;
      if (!isSelfClosing && RAW_TEXT.has(tag)) {
        from = done = matchAt(new RegExp(`</${tag}`, "gi"), text, end)!.index;
      }
    } else if (token[0] !== "<") {
      keepUpTo(at);
      const closer = token === "{{" ? "}}" : token.endsWith("(") ? ")" : ";";
      from = done = Math.max(from, findCloser(text, from, closer) + closer.length);
    }
  }
  keepUpTo(text.length);
  return result;
}
