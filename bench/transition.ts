import type { Browser } from "puppeteer-core";
import { buildLibrary } from "./build.ts";
import type { Choice } from "./compare.ts";
import { printTable } from "./figures.ts";
import { interleave } from "./interleave.ts";
import type { Sample } from "./page/harness.ts";
import { Tab } from "./tab.ts";

interface TraceEvent {
  name: string;
  tid: number;
  ts: number;
  dur?: number;
  args?: { data?: { message?: string } };
}

/** Creates 5,000 components under Chromium's tracing. `script` is the longest task that ran script. */
async function trace({ page }: Tab, isSliced: boolean): Promise<Sample> {
  await page.tracing.start({
    categories: [
      "devtools.timeline",
      "disabled-by-default-devtools.timeline",
      "v8.execute",
    ],
  });
  await page.evaluate(`createCards(5000, ${isSliced})`);
  const events: TraceEvent[] =
    JSON.parse(new TextDecoder().decode(await page.tracing.stop())).traceEvents;
  const [begin, end] = ["begin", "end"].map((mark) =>
    events.find((event) => event.name === "TimeStamp" && event.args?.data?.message === mark)!
  );
  const during = events.filter(({ tid, ts, dur = 0 }) =>
    tid === begin.tid && ts + dur >= begin.ts && ts <= end.ts
  );
  const scripts = during.filter(({ name }) => name === "RunMicrotasks" || name === "FunctionCall");
  const tasks = during.filter(({ name, ts, dur = 0 }) =>
    name === "RunTask" &&
    scripts.some((script) => script.ts >= ts && script.ts < ts + dur)
  );
  if (!tasks.length) throw new Error("The trace shows no task that ran script");
  return {
    script: Math.max(...tasks.map((task) => task.dur!)) / 1000,
    total: (end.ts - begin.ts) / 1000,
  };
}

/** Compares the longest script task with and without `startTransition`. */
export async function transition(browser: Browser, { rounds }: Choice): Promise<void> {
  const tab = await Tab.open(browser, await buildLibrary("mortise_transition.ts"));
  const sources = [() => trace(tab, false), () => trace(tab, true)];
  const [plain, sliced] = await interleave(sources, Math.ceil(rounds / 3));
  await tab.close();
  printTable(["5,000 components, ms", "at once", "in a transition", "ratio"], [
    [
      "longest script task",
      plain.script,
      sliced.script,
      sliced.script / plain.script,
    ],
    ["until settled", plain.total, sliced.total, sliced.total / plain.total],
  ]);
}
