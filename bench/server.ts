import { gzipSync } from "node:zlib";
import { buildLibrary } from "./build.ts";
import { type Choice, interleave } from "./compare.ts";
import { printTable } from "./figures.ts";
import { type Card, makeCards } from "./page/data.ts";
import type { Sample } from "./page/harness.ts";

type RenderCards = (cards: Card[]) => Promise<string>;

/** Each library is a bundle of its own, so Lit's patches to lit-html do not reach Mortise's copy. */
async function load(file: string): Promise<Record<string, RenderCards>> {
  const path = await Deno.makeTempFile({ suffix: ".js" });
  try {
    await Deno.writeTextFile(path, await buildLibrary(`server/${file}`, { platform: "node" }));
    return await import(`file://${path}`);
  } finally {
    await Deno.remove(path);
  }
}

function timing(render: RenderCards, cards: Card[]): () => Promise<Sample> {
  const expected = cards.map((card) => card.label + card.count).join("");
  return async () => {
    const began = performance.now();
    const html = await render(cards);
    // A string that is still a rope has not been paid for.
    html.charCodeAt(html.length >> 1);
    const script = performance.now() - began;
    const shown = html.replace(/<(style|script)\b[^]*?<\/\1>|<[^>]*>/g, "");
    if (shown !== expected) throw new Error(`The server wrote other text: ${shown.slice(0, 80)}`);
    return { script, total: script };
  };
}

async function heapAfter(requests: number, render: RenderCards): Promise<number> {
  for (let request = 0; request < requests; request++) await render(makeCards(20));
  await new Promise((resolve) => setTimeout(resolve));
  (globalThis as unknown as { gc(): void }).gc();
  return Deno.memoryUsage().heapUsed / 1e6;
}

/** Compares server rendering with @lit-labs/ssr, and watches the heap over many requests. */
export async function server(_browser: unknown, { rounds }: Choice): Promise<void> {
  const { renderCards: mortise, renderPage } = await load("mortise.ts");
  const { renderCards: lit } = await load("lit.ts");
  const cards = makeCards(1000);
  const [ours, theirs] = await interleave([timing(mortise, cards), timing(lit, cards)], rounds * 5);
  const [once, tenfold] = await interleave([
    timing(mortise, cards),
    timing(mortise, makeCards(10_000)),
  ], rounds);
  const [page, tenPages] = await interleave([
    timing(renderPage, cards),
    timing(renderPage, makeCards(10_000)),
  ], rounds);
  const bytes = [
    gzipSync(await mortise(cards)).length / 1000,
    gzipSync(await lit(cards)).length / 1000,
  ];
  printTable(["1,000 components on a server", "Mortise", "@lit-labs/ssr", "ratio"], [
    ["time, ms", ours.script, theirs.script, ours.script / theirs.script],
    ["gzipped, kB", ...bytes, bytes[0] / bytes[1]],
  ]);
  const [warm, later] = [await heapAfter(1000, mortise), await heapAfter(5000, mortise)];
  printTable(["Mortise on a server", "before", "after", "ratio"], [
    [
      "time for ten times the components, ms",
      once.script,
      tenfold.script,
      tenfold.script / once.script,
    ],
    [
      "renderMarkup, time for ten times the page, ms",
      page.script,
      tenPages.script,
      tenPages.script / page.script,
    ],
    ["heap over 5,000 requests, MB", warm, later, later / warm],
  ]);
}
