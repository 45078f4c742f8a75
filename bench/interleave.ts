import { median } from "./figures.ts";
import type { Sample } from "./page/harness.ts";

export const WARM_UP = 5;

/**
 * Takes `rounds` samples from each source, and gives the medians. A sample pays for the clean-up of
 * the one before it, so each round has a random order: in a rotation, that would always be the same.
 */
export async function interleave(
  sources: (() => Promise<Sample>)[],
  rounds: number,
): Promise<Sample[]> {
  const samples: Sample[][] = sources.map(() => []);
  for (let round = 0; round < WARM_UP + rounds; round++) {
    for (const waiting = [...sources.keys()]; waiting.length;) {
      const [at] = waiting.splice(Math.floor(Math.random() * waiting.length), 1);
      const sample = await sources[at]();
      if (round >= WARM_UP) samples[at].push(sample);
    }
  }
  return samples.map((taken) => ({
    script: median(taken.map((sample) => sample.script)),
    total: median(taken.map((sample) => sample.total)),
  }));
}
