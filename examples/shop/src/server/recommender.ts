import { Injectable } from "@mortise/core";
import type { Shelf } from "./catalogue.ts";
import type { Product } from "./product_mapper.ts";

/** Chooses what to show beside the products that a shopper looks at. */
@Injectable()
export class Recommender {
  /** For a shopper of whom nothing is known. */
  picks(shelf: Shelf): Product[] {
    return shelf.withGlyphs("🦊 🌈 🍄 🥑 👋 🦖 🌻 🍩 🦩 🛼 🌵 🫠");
  }

  /** Those that share the most tags with `seeds`. The same theme counts as two tags. */
  related(shelf: Shelf, seeds: Product[]): Product[] {
    const tags = new Set(seeds.flatMap((seed) => seed.tags));
    const themes = new Set(seeds.map((seed) => seed.theme));
    const alike = shelf.products.map((product) => ({
      product,
      score: product.tags.filter((tag) => tags.has(tag)).length +
        (themes.has(product.theme) ? 2 : 0),
    })).filter(({ score }) => score).sort((a, b) => b.score - a.score);
    return [...new Set([...alike.map(({ product }) => product), ...this.picks(shelf)])]
      .filter((product) => !seeds.includes(product)).slice(0, 6);
  }
}
