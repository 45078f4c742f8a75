/** How many letters must be added, dropped, changed or swapped to make one name the other. */
function distance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => [i]);
  for (let j = 1; j <= b.length; j++) {
    rows[0][j] = j;
    for (let i = 1; i <= a.length; i++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

const fold = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

function closest(name: string, names: Iterable<string>, limit: number): string | undefined {
  let best: string | undefined;
  for (const other of names) {
    if (other === name) continue;
    if (fold(other) === fold(name)) return other;
    if (Math.abs(other.length - name.length) > limit) continue;
    const steps = distance(name.toLowerCase(), other.toLowerCase());
    if (steps <= limit) [best, limit] = [other, steps - 1];
  }
  return best;
}

/** The likeliest meaning of a name that is certainly wrong. */
export function nearest(name: string, names: Iterable<string>): string | undefined {
  return closest(name, names, Math.max(1, Math.min(4, Math.floor(name.length / 3))));
}

/** The name that `name` is so like that it can hardly be meant as one of its own. */
export function nearMiss(name: string, names: Iterable<string>): string | undefined {
  const found = closest(name, names, name.length > 10 ? 2 : 1);
  // Short words differ by one letter all the time, but seldom only in their order or by a gap.
  const letters = (word: string): string => [...fold(word)].sort().join("");
  const isSure = name.length > 3 ||
    (found && (found.length > 3 || letters(found) === letters(name)));
  return isSure ? found : undefined;
}
