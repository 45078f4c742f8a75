import { Injectable } from "@mortise/core";
import MiniSearch from "minisearch";
import { fold } from "../common/text.ts";
import type { Shelf } from "./catalogue.ts";
import type { Product } from "./product_mapper.ts";

/** Finds products by their names and tags, the best first. */
@Injectable()
export class SearchEngine {
  #indexes = new WeakMap<Shelf, MiniSearch<Product>>();

  find(shelf: Shelf, text: string): Product[] {
    const pasted = shelf.withGlyphs(text);
    if (pasted.length) return [...new Set(pasted)];
    const index = this.#indexOf(shelf);
    const options = { prefix: true, combineWith: "AND", boost: { name: 4 } } as const;
    let hits = index.search(text, options);
    // Near spellings would bury "cat" under "hat" and "car", so they are only a fallback.
    if (!hits.length) hits = index.search(text, { ...options, fuzzy: 0.25 });
    return hits.map(({ id }) => shelf.product(id)!);
  }

  #indexOf(shelf: Shelf): MiniSearch<Product> {
    let index = this.#indexes.get(shelf);
    if (!index) {
      index = new MiniSearch<Product>({ fields: ["name", "tags"], processTerm: fold });
      index.addAll(shelf.products);
      this.#indexes.set(shelf, index);
    }
    return index;
  }
}
