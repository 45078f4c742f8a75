/** What the source says of the two sides of a `|`. */
export interface OrSides {
  /** The right one, as a name or a path. */
  path: string;
  /** The right one is a bare name. */
  isName: boolean;
  /** The left one is that name too. */
  isRepeated: boolean;
}

function isNoNumber(value: unknown): boolean {
  return typeof value === "string" ? isNaN(+value) : Object(value) === value;
}

/**
 * Gives the operator of one `a | b`, which Angular reads as a pipe. Only the values tell which was
 * meant, since a field may be called `number`, and a method may be a pipe.
 */
export function bitwiseOr(
  { path, isName, isRepeated }: OrSides,
  isPipe: boolean,
  warn: (problem: string) => void,
): (a: unknown, b: unknown) => number {
  return (a, b) => {
    // In `date | date` a field hides the pipe, and in `"key" | translate` there is no pipe yet.
    const isMistake = typeof b === "function" ||
      (isPipe
        ? isNoNumber(a) || isNoNumber(b) || isRepeated
        : isName && b === undefined && isNoNumber(a));
    if (isMistake) warn(`| is a bitwise or; for a pipe, write |> ${path}`);
    return (a as number) | (b as number);
  };
}
