export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Prints a Markdown table, ready for docs/performance.md. */
export function printTable(head: string[], rows: (string | number)[][]): void {
  const cells = [head, head.map(() => "---"), ...rows].map((row) =>
    row.map((cell) => typeof cell === "number" ? cell.toFixed(2) : cell)
  );
  const widths = head.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  for (const row of cells) {
    console.log(`| ${row.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`);
  }
  console.log();
}
