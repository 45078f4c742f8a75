import type { Browser } from "puppeteer-core";
import { buildLibrary } from "./build.ts";
import { median, printTable } from "./figures.ts";
import { interleave } from "./interleave.ts";
import { meanRows } from "./means.ts";
import type { Sample } from "./page/harness.ts";
import { Tab } from "./tab.ts";

export const LIBRARIES: Record<string, string> = {
  Mortise: "mortise.ts",
  Lit: "lit.ts",
  Solid: "solid.tsx",
  DOM: "dom.ts",
  "Compiled view": "mortise_view_compiled.ts",
  View: "mortise_view.ts",
  JSX: "mortise_jsx.tsx",
  "Compiled JSX": "mortise_jsx_compiled.ts",
  Standard: "mortise_standard.ts",
};

/** What the command line chose. */
export interface Choice {
  libraries: string[];
  workloads: string[];
  rounds: number;
}

/** Times every library on every workload, and weighs their components. Ratios are to the second. */
export async function compare(
  browser: Browser,
  { libraries, workloads, rounds }: Choice,
): Promise<void> {
  const tabs: Tab[] = [];
  for (const name of libraries) {
    tabs.push(await Tab.open(browser, await buildLibrary(LIBRARIES[name])));
  }
  const medians: Sample[][] = [];
  for (const workload of workloads) {
    console.error(`${workload}…`);
    medians.push(await interleave(tabs.map((tab) => () => tab.sample(workload)), rounds));
  }

  const ratioName = `${libraries[0]} ÷ ${libraries[1]}`;
  for (const kind of ["script", "total"] as const) {
    const times = medians.map((row) => row.map((sample) => sample[kind]));
    printTable([`${kind} time, ms`, ...libraries, ratioName], [
      ...times.map((row, at) => [workloads[at], ...row, row[0] / row[1]]),
      ...meanRows({ kind, libraries, workloads, times }),
    ]);
  }

  const heaps: number[][] = [[], []];
  for (const tab of tabs) {
    const weights: number[][] = [];
    for (let pass = 0; pass < 3; pass++) {
      weights.push(await tab.weigh("create components"));
    }
    heaps.forEach((row, at) => row.push(median(weights.map((weight) => weight[at])) / 1e6));
    await tab.close();
  }
  printTable(
    ["heap for 2,000 components, MB", ...libraries, ratioName],
    heaps.map((row, at) => [at ? "JavaScript and DOM" : "JavaScript", ...row, row[0] / row[1]]),
  );
}
