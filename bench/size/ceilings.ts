// Every limit on size, in bytes gzipped. Raise one only for a feature that is worth the bytes.
import { counter } from "./counter.ts";
import { built, bundled, COUNTER_IMPORTS, fromCdn, smallApp } from "./measure.ts";

export const CEILINGS: [name: string, ceiling: number, measure: () => number | Promise<number>][] =
  [
    ["a first component from a CDN", 31_000, () => fromCdn("mortise.core.min.js")],
    ["a small app from mortise build --prerender", 44_000, smallApp],
    ["a counter from mortise build", 22_000, () => built(counter())],
    ["a counter's imports by esbuild", 30_000, () => bundled(COUNTER_IMPORTS)],
    ["all of mod.ts by esbuild", 84_000, () => bundled('export * from "@mortise/core";')],
  ];
