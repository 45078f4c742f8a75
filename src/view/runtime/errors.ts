/** A place in a view: the heading of its error, and the text of its line on each side of it. */
export type SourceLine = [heading: string, left: string, right: string];

/** Throws an error for one place in a view. */
export type Fail = (problem: string) => never;

/** Gives what throws for a mistake at this place. The message has its line, and a mark under it. */
export function failAt([heading, left, right]: SourceLine): Fail {
  return (problem) => {
    const mark = `${left.replace(/[^\t]/g, " ")}^`;
    throw new SyntaxError(`${heading}: ${problem}\n${left}${right}\n${mark}`);
  };
}
