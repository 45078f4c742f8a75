import type { Browser } from "puppeteer-core";
import { buildLibrary } from "./build.ts";
import { type Choice, LIBRARIES } from "./compare.ts";
import { printTable } from "./figures.ts";
import { WARM_UP } from "./interleave.ts";
import { Tab } from "./tab.ts";

const INTERVAL_MICROSECONDS = 50;

/** Prints where the first library spends its own time, for each workload. */
export async function profile(
  browser: Browser,
  { libraries, workloads, rounds }: Choice,
): Promise<void> {
  const tab = await Tab.open(
    browser,
    await buildLibrary(LIBRARIES[libraries[0]], { minify: false }),
  );
  const session = await tab.page.createCDPSession();
  await session.send("Profiler.enable");
  await session.send("Profiler.setSamplingInterval", {
    interval: INTERVAL_MICROSECONDS,
  });
  for (const workload of workloads) {
    const hits = new Map<string, number>();
    for (let round = 0; round < WARM_UP; round++) await tab.sample(workload);
    for (let round = 0; round < rounds; round++) {
      await tab.sample(workload, 1, async (measure) => {
        await session.send("Profiler.start");
        const sample = await measure();
        for (
          const { callFrame, hitCount = 0 } of (await session.send("Profiler.stop")).profile.nodes
        ) {
          const name = `${callFrame.functionName}:${callFrame.lineNumber + 1}`;
          hits.set(name, (hits.get(name) ?? 0) + hitCount);
        }
        return sample;
      });
    }
    const top = [...hits].sort(([, a], [, b]) => b - a).slice(0, 30);
    printTable([workload, "samples per run"], top.map(([name, count]) => [name, count / rounds]));
  }
  await tab.close();
}
