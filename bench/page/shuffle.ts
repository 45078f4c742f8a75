const SEED = 20_240_229;

/** The numbers below `count` in a random order, which is the same for every library and run. */
export function shuffledIndexes(count: number): number[] {
  const order = Array.from({ length: count }, (_, index) => index);
  let state = SEED;
  for (let last = count - 1; last > 0; last--) {
    // The Park-Miller generator, whose products stay exact in a double.
    state = state * 48_271 % 2_147_483_647;
    const other = state % (last + 1);
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}
