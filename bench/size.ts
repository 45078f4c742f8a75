// `deno task size`: what each set of imports adds to an app, minified and gzipped.
import { nodeApps } from "../tests/tooling/cli/build_support.ts";
import { measureCounters } from "./app_size.ts";
import { printTable } from "./figures.ts";
import { measureJsx } from "./jsx_size.ts";
import { COUNT, measureLibrary } from "./library_size.ts";
import { measureSizes } from "./sizes.ts";
import { measureViews } from "./view_size.ts";

const sizes = await measureSizes();
printTable(
  ["imports, kB gzipped", "npm and esbuild", "deno bundle", "ceiling"],
  sizes.map(({ name, npm, deno, ceiling }) => [name, npm, deno, ceiling]),
);
const makeApp = await nodeApps("esbuild", "parse5");
printTable(["from mortise build", "kB gzipped"], await measureCounters(makeApp));
printTable(
  ["JSX in a counter from mortise build", "kB gzipped, over html"],
  await measureJsx(makeApp),
);
printTable(
  [`an app with a library of ${COUNT} buttons`, "kB gzipped", "buttons", "copies of Mortise"],
  (await measureLibrary()).map((
    one,
  ) => [one.name, one.kilobytes, `${one.buttons}`, `${one.copiesOfMortise}`]),
);
printTable(
  ["added to a counter from mortise build", "kB gzipped"],
  await measureViews(makeApp),
);
const over = sizes.filter(({ npm, deno, ceiling }) => Math.max(npm, deno) > ceiling);
for (const { name } of over) console.error(`"${name}" is over its ceiling`);
Deno.exit(over.length ? 1 : 0);
