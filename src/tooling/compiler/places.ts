import type { Stretch } from "../project/edits.ts";
import type { Syntax } from "./parse.ts";
import type { Node } from "./syntax.ts";

/** Where something stands in a file. The line and the column are its start's, and count from 1. */
export interface Place extends Stretch {
  line: number;
  column: number;
}

export function placeOf({ start, end, loc }: Node, { source }: Syntax): Place {
  const { line, column } = loc.start;
  // No editor shows a byte-order mark.
  const hidden = line === 1 && source.startsWith("\ufeff") ? 1 : 0;
  return { start, end, line, column: column + 1 - hidden };
}
