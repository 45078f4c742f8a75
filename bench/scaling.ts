import type { Browser } from "puppeteer-core";
import { buildLibrary } from "./build.ts";
import { type Choice, LIBRARIES } from "./compare.ts";
import { geometricMean, printTable } from "./figures.ts";
import { formScaling } from "./form_scaling.ts";
import { interleave } from "./interleave.ts";
import { Tab } from "./tab.ts";

/** Times the first library at the usual size and at ten times that, and then a form. */
export async function scaling(
  browser: Browser,
  choice: Choice,
): Promise<void> {
  const { libraries, workloads, rounds } = choice;
  const code = await buildLibrary(LIBRARIES[libraries[0]]);
  // A page for each size, so that neither collects the other's garbage.
  const [small, large] = [
    await Tab.open(browser, code),
    await Tab.open(browser, code),
  ];
  const rows: [string, number, number, number][] = [];
  for (const workload of workloads) {
    console.error(`${workload}, ten times…`);
    const sources = [
      () => small.sample(workload),
      () => large.sample(workload, 10),
    ];
    const [once, tenfold] = await interleave(sources, Math.ceil(rounds / 3));
    rows.push([
      workload,
      once.script,
      tenfold.script,
      tenfold.script / once.script,
    ]);
  }
  await Promise.all([small.close(), large.close()]);
  printTable([
    `${libraries[0]}'s script time, ms`,
    "usual size",
    "ten times",
    "ratio",
  ], [
    ...rows,
    ["geometric mean", "", "", geometricMean(rows.map((row) => row[3]))],
  ]);
  await formScaling(browser, choice);
}
