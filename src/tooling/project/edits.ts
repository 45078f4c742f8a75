import MagicString from "magic-string";

/** A range of a text, from `start` up to `end`. */
export interface Stretch {
  start: number;
  end: number;
}

/** Puts `text` in place of a range of the source. */
export interface Edit extends Stretch {
  text: string;
}

/** The source, or the range `within` of it, with the edits applied. */
export function applyEdits(source: string, edits: readonly Edit[], within?: Stretch): string {
  return edited(source, edits, within).toString();
}

/**
 * The same, as a MagicString, which can give a source map. Insertions at one place keep their
 * order, and an edit that overlaps an earlier one is left out.
 */
export function edited(
  source: string,
  edits: readonly Edit[],
  within: Stretch = { start: 0, end: source.length },
): MagicString {
  const result = new MagicString(source.slice(within.start, within.end), { offset: -within.start });
  let done = within.start;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < done || end > within.end) continue;
    if (start === end) result.appendLeft(start, text);
    else result.update(start, end, text);
    done = end;
  }
  return result;
}
