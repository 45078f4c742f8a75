// The summary rows under a table of times.
import { geometricMean } from "./figures.ts";
import { SHUFFLE } from "./page/workloads.ts";

/** One kind of time: a row for each workload, and a column for each library. */
export interface Times {
  kind: "script" | "total";
  libraries: string[];
  workloads: string[];
  times: number[][];
}

type Cell = string | number;

function isVariant(library: string): boolean {
  return /view|JSX|Standard/i.test(library);
}

/**
 * Gives the geometric means as ratios to the second library, to DOM for total time, and to Mortise
 * for its variants. Each row ends with the first library's ratio to the second, where it has one.
 */
export function meanRows({ kind, libraries, workloads, times }: Times): Cell[][] {
  const sets: [string, number[][]][] = [["geometric mean", times]];
  const others = times.filter((_, at) => workloads[at] !== SHUFFLE);
  if (others.length && others.length < times.length) sets.push(["without the shuffle", others]);

  function against(base: string, shows: (library: string) => boolean): Cell[][] {
    const column = libraries.indexOf(base);
    if (column < 0 || !libraries.some(shows)) return [];
    return sets.map(([name, rows]) => {
      const means = libraries.map((library, at) =>
        shows(library) ? geometricMean(rows.map((row) => row[at] / row[column])) : ""
      );
      return [`${name}, ÷ ${base}`, ...means, column === 1 ? means[0] : ""];
    });
  }

  const second = libraries[1];
  return [
    ...against(second, () => true),
    ...(kind === "total" && second !== "DOM" ? against("DOM", () => true) : []),
    ...(second !== "Mortise" ? against("Mortise", isVariant) : []),
  ];
}
