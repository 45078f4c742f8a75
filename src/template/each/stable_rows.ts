/**
 * Given the old position of each row in its new order (-1 for a new row), flags the most rows that
 * can stay where they are: a longest increasing subsequence. Only the others need to move.
 */
export function findStable(positions: Int32Array): Uint8Array {
  /** For each length, the row that ends the run of that length with the lowest position. */
  const ends = new Int32Array(positions.length);
  let length = 0;
  const previous = new Int32Array(positions.length);
  for (let row = 0; row < positions.length; row++) {
    const position = positions[row];
    if (position < 0) continue;
    let high = length;
    // Most rows are still in order, and extend the longest run without a search.
    let low = high && positions[ends[high - 1]] < position ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (positions[ends[middle]] < position) low = middle + 1;
      else high = middle;
    }
    previous[row] = low ? ends[low - 1] : -1;
    ends[low] = row;
    if (low === length) length++;
  }
  const isStable = new Uint8Array(positions.length);
  for (let row = length ? ends[length - 1] : -1; row >= 0; row = previous[row]) isStable[row] = 1;
  return isStable;
}
