import type { Browser } from "puppeteer-core";
import { buildLibrary } from "./build.ts";
import type { Choice } from "./compare.ts";
import { printTable } from "./figures.ts";
import { interleave } from "./interleave.ts";

const ROW =
  `<section [class.open]="isOpen && !isBusy"><h2 title="{{ title }}">{{ title |> uppercase }}</h2>
@if (items.length > 0) {<ul><li *for="let item of items; track item.id" (click)="pick(item, $event)">
{{ item.price |> currency:'EUR' }}</ul>} @else {<p>Write to shop@example.com &amp; ask}</section>\n`;

/** Each shape makes `times` 20 kB or so. The last three are where a parser may turn quadratic. */
const SHAPES: Record<string, (times: number) => string> = {
  "everyday markup": (times) => fill(ROW, times),
  "one long list, with no end tags": (times) => `<ul>${fill("<li>{{ a.b }}", times)}</ul>`,
  "one long switch": (times) => `@switch (a) {${fill("@case (1) {<b>x</b>} ", times)}}`,
  "text with stray marks": (times) => fill("a < b @c { d } </i> ", times),
};
const SIZE = 20_000;
/** One pass over the smaller source is too short for the page's clock. */
const PASSES = 10;

function fill(piece: string, times: number): string {
  return piece.repeat(Math.floor(SIZE / piece.length) * times);
}

/** Times parsing and compiling a view, at one size and at ten times that. */
export async function parsing(browser: Browser, { rounds }: Choice): Promise<void> {
  const page = await browser.newPage();
  await page.addScriptTag({ content: await buildLibrary("view_compiler.ts") });
  const rows: (string | number)[][] = [];
  for (const [name, make] of Object.entries(SHAPES)) {
    const [once, tenfold] = await interleave(
      [make(1), make(10)].map((text) => async () => {
        const time = await page.evaluate(
          `timeCompiling(${JSON.stringify(text)}, ${PASSES})`,
        ) as number;
        return { script: time, total: time };
      }),
      rounds,
    );
    rows.push([name, once.script, tenfold.script, tenfold.script / once.script]);
  }
  await page.close();
  printTable(["compiling a view, ms", "20 kB", "200 kB", "ratio"], rows);
}
