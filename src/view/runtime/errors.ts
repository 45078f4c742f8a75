/** A place in a view: the heading of its error, and the text of its line on each side of it. */
export type SourceLine = [heading: string, left: string, right: string];

/** Throws an error for one place in a view. */
export type Fail = (problem: string) => never;

/** The message for a mistake, with its line and a mark under its place. */
export function describe([heading, left, right]: SourceLine, problem: string): string {
  return `${heading}: ${problem}\n${left}${right}\n${left.replace(/[^\t]/g, " ")}^`;
}

/** Gives what throws for a mistake at this place. */
export function failAt(line: SourceLine): Fail {
  return (problem) => {
    throw new SyntaxError(describe(line, problem));
  };
}
