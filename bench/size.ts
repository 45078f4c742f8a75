// `deno task size`: prints the tables of sizes, and fails if one is over its ceiling.
import { TOPICS } from "../tools/build/cdn/topics.ts";
import { printTable } from "./figures.ts";
import { CEILINGS } from "./size/ceilings.ts";
import { counter } from "./size/counter.ts";
import { built, bundled, cdnFile, COUNTER_IMPORTS, fromCdn } from "./size/measure.ts";

const VIEW = '`<button (click)="count++">{{ label }}: {{ count }}</button>`';
const JSX = "<button onClick={() => this.count.value++}>{this.label}: {this.count}</button>";

const COUNTERS = {
  "shadow: false": { option: "shadow: false" },
  "a binding that has a guard": { shows: "html`<a href=${this.label}>${this.count}</a>`" },
  "a compiled view": { option: `template: view(${VIEW})` },
  "a view that is not compiled": { option: `template: view(String(${VIEW}))` },
  "compiled JSX": { shows: JSX },
  "JSX that is not compiled": { shows: JSX.replace("onClick", "{...{}} onClick") },
};

const IMPORTS = {
  "each": '{ each } from "@mortise/core"',
  "context": '{ Consume, createContext, Provide } from "@mortise/core"',
  "the router": '{ bootstrap, provideRouter, Router } from "@mortise/core"',
  "hydration": '{ bootstrap, hydration } from "@mortise/core"',
  "forms": '{ model, useFormFields } from "@mortise/core"',
  "translations": '{ TranslationService } from "@mortise/core"',
  "pipes": '{ pipes } from "@mortise/core"',
  "all of /ui": '* from "@mortise/core/ui"',
};

/** Prints how much each case weighs beyond the base. */
async function printAdded<T>(
  title: string,
  base: number,
  cases: Record<string, T>,
  measure: (one: T) => Promise<number>,
): Promise<void> {
  const rows = [];
  for (const [name, one] of Object.entries(cases)) {
    rows.push([name, (await measure(one) - base) / 1000]);
  }
  printTable([title, "kB gzipped"], rows);
}

const held = [];
for (const [name, ceiling, measure] of CEILINGS) {
  const bytes = await measure();
  held.push([name, bytes / 1000, ceiling / 1000]);
  if (bytes > ceiling) {
    console.error(`Over its ceiling in bench/size/ceilings.ts: ${name}`);
    Deno.exitCode = 1;
  }
}
printTable(["what a page loads", "kB gzipped", "ceiling"], held);

const files = [...Object.keys(TOPICS), "ui", "view"].map((topic) => `mortise.${topic}.min.js`);
printTable(
  ["from a CDN, kB gzipped", "alone", "with its imports"],
  [...files, "mortise.min.js", "mortise.iife.min.js"]
    .map((name) => [name, cdnFile(name) / 1000, fromCdn(name) / 1000]),
);
await printAdded(
  "added to a counter from mortise build",
  await built(counter()),
  COUNTERS,
  (changes) => built(counter(changes)),
);
await printAdded(
  "added to a counter's imports by esbuild",
  await bundled(COUNTER_IMPORTS),
  IMPORTS,
  (names) => bundled(`${COUNTER_IMPORTS} export ${names};`),
);
