import { join } from "node:path";
import { run } from "../tools/build/run.ts";
import { buildLibrary } from "./build.ts";
import type { Choice } from "./compare.ts";
import { printTable } from "./figures.ts";
import type { ServerFigures } from "./server_figures.ts";

/** Each library is a bundle of its own, so Lit's patches to lit-html do not reach Mortise's copy. */
const BUNDLES = {
  "mortise.mjs": "server/mortise.ts",
  "lit.mjs": "server/lit.ts",
  "figures.mjs": "../server_figures.ts",
};

const RUNTIMES = {
  Deno: ["deno", "run", "-A", "--v8-flags=--expose-gc"],
  Node: ["node", "--expose-gc"],
};

function print(runtime: string, figures: ServerFigures): void {
  const { time, looseTime, gzipped, components, page, heap } = figures;
  printTable([`1,000 components in ${runtime}`, "Mortise", "@lit-labs/ssr", "ratio"], [
    ["inside a component, ms", ...time, time[0] / time[1]],
    ["directly in the page, ms", ...looseTime, looseTime[0] / looseTime[1]],
    ["gzipped, kB", ...gzipped, gzipped[0] / gzipped[1]],
  ]);
  printTable([`Mortise in ${runtime}`, "before", "after", "ratio"], [
    ["time for ten times the components, ms", ...components, components[1] / components[0]],
    ["renderMarkup, time for ten times the page, ms", ...page, page[1] / page[0]],
    ["heap over 5,000 requests, MB", ...heap, heap[1] / heap[0]],
  ]);
}

/** Compares server rendering with @lit-labs/ssr, and watches the heap, in Deno and in Node. */
export async function server(_browser: unknown, { rounds }: Choice): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    for (const [name, file] of Object.entries(BUNDLES)) {
      await Deno.writeTextFile(join(folder, name), await buildLibrary(file, { platform: "node" }));
    }
    for (const [runtime, [program, ...flags]] of Object.entries(RUNTIMES)) {
      const output = await run(program, [...flags, "figures.mjs", String(rounds)], folder);
      print(runtime, JSON.parse(output));
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
