/** A stretch of a text, from `start` up to `end`. */
export interface Stretch {
  start: number;
  end: number;
}

/** Puts `text` in place of a stretch of the source. */
export interface Edit extends Stretch {
  text: string;
}

/**
 * The source, or a stretch of it, with the edits that lie there. Insertions at one place keep their
 * order, and an edit that overlaps an earlier one is left out.
 */
export function applyEdits(
  source: string,
  edits: readonly Edit[],
  { start, end }: Stretch = { start: 0, end: source.length },
): string {
  let result = "";
  let done = start;
  for (const edit of editsThatApply(edits, { start, end })) {
    result += source.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + source.slice(done, end);
}

/** The edits that {@linkcode applyEdits} makes in a stretch, in the order of their places. */
export function editsThatApply(edits: readonly Edit[], { start, end }: Stretch): Edit[] {
  let done = start;
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end).filter((edit) => {
    if (edit.start < done || edit.end > end) return false;
    done = edit.end;
    return true;
  });
}
