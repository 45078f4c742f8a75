// Every limit on size, in bytes gzipped. Raise one only for a feature that is worth the bytes.
import { counter } from "./counter.ts";
import { built, bundled, COUNTER_IMPORTS, fromCdn, smallApp } from "./measure.ts";

export const CEILINGS: [name: string, ceiling: number, measure: () => number | Promise<number>][] =
  [
    ["a first component from a CDN", 30_100, () => fromCdn("mortise.core.min.js")],
    ["a small app from mortise build --prerender", 40_500, smallApp],
    ["a counter from mortise build", 20_000, () => built(counter())],
    ["a counter's imports by esbuild", 28_900, () => bundled(COUNTER_IMPORTS)],
    ["all of mod.ts by esbuild", 88_500, () => bundled('export * from "@mortise/core";')],
  ];
