// A program that bench/server.ts runs in each runtime, beside the two libraries' bundles.
import process from "node:process";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { interleave } from "./interleave.ts";
import { type Card, makeCards } from "./page/data.ts";
import type { Sample } from "./page/harness.ts";

type RenderCards = (cards: Card[]) => Promise<string>;

/** What the program prints, as JSON. Each figure is a pair, for a ratio. */
export interface ServerFigures {
  /** Mortise and @lit-labs/ssr. */
  time: number[];
  looseTime: number[];
  gzipped: number[];
  /** Mortise, before and after. */
  components: number[];
  page: number[];
  heap: number[];
}

function load(file: string): Promise<Record<string, RenderCards>> {
  return import(pathToFileURL(file).href);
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
  return process.memoryUsage().heapUsed / 1e6;
}

async function medians(rounds: number, ...sources: (() => Promise<Sample>)[]): Promise<number[]> {
  return (await interleave(sources, rounds)).map((sample) => sample.script);
}

const rounds = Number(process.argv[2]);
const { renderCards: mortise, renderLoose, renderPage } = await load("mortise.mjs");
const { renderCards: lit, renderLoose: litLoose } = await load("lit.mjs");
const cards = makeCards(1000);
const figures: ServerFigures = {
  time: await medians(rounds * 5, timing(mortise, cards), timing(lit, cards)),
  looseTime: await medians(rounds * 5, timing(renderLoose, cards), timing(litLoose, cards)),
  components: await medians(rounds, timing(mortise, cards), timing(mortise, makeCards(10_000))),
  page: await medians(rounds, timing(renderPage, cards), timing(renderPage, makeCards(10_000))),
  gzipped: [await mortise(cards), await lit(cards)].map((html) => gzipSync(html).length / 1000),
  heap: [await heapAfter(1000, mortise), await heapAfter(5000, mortise)],
};
console.log(JSON.stringify(figures));
