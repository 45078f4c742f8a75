/** A place in a view: the words that name it, and what its line has on each side of it. */
export type Spot = [heading: string, left: string, right: string];

/** Throws an error for one place in a view. */
export type Fail = (problem: string) => never;

/** The message for a mistake, with its line and a mark under its place. */
export function describe([heading, left, right]: Spot, problem: string): string {
  return `${heading}: ${problem}\n${left}${right}\n${left.replace(/[^\t]/g, " ")}^`;
}

/** Gives what throws for a mistake at this place. */
export function failAt(spot: Spot): Fail {
  return (problem) => {
    throw new SyntaxError(describe(spot, problem));
  };
}
