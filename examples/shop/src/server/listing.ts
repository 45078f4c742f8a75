import { Injectable } from "@mortise/core";
import type { Facet, Query, Results } from "../common/model.ts";
import { fold } from "../common/text.ts";
import type { Shelf } from "./catalogue.ts";
import { PriceList } from "./price_list.ts";
import type { Product } from "./product_mapper.ts";
import { SearchEngine } from "./search_engine.ts";

type FacetName = keyof Results["facets"];

/** Counts products by a field. A chosen value is listed even at zero, so that it can be undone. */
export function facetOf(
  shelf: Shelf,
  products: Product[],
  name: FacetName,
  chosen: string[] = [],
): Facet[] {
  const counts = new Map<string, number>();
  for (const { [name]: key } of products) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...new Set(shelf.products.map((product) => product[name]))]
    .filter((key) => counts.has(key) || chosen.includes(key))
    .map((key) => ({ ...shelf.label(key), count: counts.get(key) ?? 0 }));
}

/** Answers a query: it filters, counts the facets, sorts, and cuts out a page. */
@Injectable({ deps: [SearchEngine, PriceList] })
export class Listing {
  pageSize = 24;
  suggestionCount = 6;

  constructor(private engine: SearchEngine, private prices: PriceList) {}

  search(shelf: Shelf, query: Query): Results {
    const { min = 0, max = Infinity } = query.price;
    const found = this.#candidates(shelf, query).filter((product) => {
      const price = this.#price(product) / 100;
      return price >= min && price <= max && (!query.tones || product.variants.length);
    });
    const narrow = (products: Product[], name: FacetName) =>
      products.filter((product) => !query[name].length || query[name].includes(product[name]));
    const inCategory = narrow(found, "category");
    const matches = narrow(inCategory, "theme").sort(this.#order(shelf, query));
    const pages = Math.max(1, Math.ceil(matches.length / this.pageSize));
    const page = Math.min(query.page, pages);
    const shown = matches.slice((page - 1) * this.pageSize, page * this.pageSize);
    return {
      cards: shelf.cards(shown),
      total: matches.length,
      page,
      pages,
      facets: {
        category: facetOf(shelf, found, "category", query.category),
        // There are a hundred themes, so they wait until a category has thinned them out.
        theme: facetOf(shelf, query.category.length ? inCategory : [], "theme", query.theme),
      },
    };
  }

  /** Names that complete the text come first, the shortest ahead: "ca" is more often a cat than Canada. */
  suggest(shelf: Shelf, text: string): Product[] {
    const found = this.engine.find(shelf, text);
    const start = fold(text);
    const completions = found.filter(({ name }) => fold(name).startsWith(start))
      .sort((a, b) => a.name.length - b.name.length);
    return [...new Set([...completions, ...found])].slice(0, this.suggestionCount);
  }

  #candidates(shelf: Shelf, { text, collection }: Query): Product[] {
    const pool = collection ? shelf.collection(collection) : shelf.products;
    if (!text) return pool;
    const members = new Set(pool);
    return this.engine.find(shelf, text).filter((product) => members.has(product));
  }

  #price(product: Product): number {
    return this.prices.price(product.id, "small");
  }

  #order({ language }: Shelf, { sort }: Query): (a: Product, b: Product) => number {
    const { compare } = new Intl.Collator(language);
    const orders: Record<Query["sort"], (a: Product, b: Product) => number> = {
      best: () => 0,
      name: (a, b) => compare(a.name, b.name),
      cheapest: (a, b) => this.#price(a) - this.#price(b),
      dearest: (a, b) => this.#price(b) - this.#price(a),
      newest: (a, b) => b.release - a.release,
    };
    return orders[sort];
  }
}
