import { Injectable } from "@mortise/core";
import { COLLECTIONS } from "../common/collections.ts";
import type { Card, Item, Label, Language, ProductDetails } from "../common/model.ts";
import { SIZES } from "../common/model.ts";
import { bare } from "../common/text.ts";
import { PriceList } from "./price_list.ts";
import { type Product, ProductMapper, type Variant } from "./product_mapper.ts";
import { RecordSource } from "./record_source.ts";

const GRAPHEMES = new Intl.Segmenter();

/** The products in one language. */
export class Shelf {
  #byId: Map<string, Product>;
  #byGlyph: Map<string, Product>;
  #byVariant: Map<string, [Product, Variant]>;

  constructor(
    readonly language: Language,
    readonly products: Product[],
    private labels: Map<string, string>,
    private prices: PriceList,
  ) {
    this.#byId = new Map(products.map((product) => [product.id, product]));
    this.#byGlyph = new Map(
      products.flatMap((product) =>
        [product, ...product.variants].map(({ glyph }) => [bare(glyph), product])
      ),
    );
    this.#byVariant = new Map(
      products.flatMap((product) =>
        [product, ...product.variants].map((variant) => [variant.id, [product, variant]])
      ),
    );
  }

  product(id: string): Product | undefined {
    return this.#byId.get(id);
  }

  /** The products for the glyphs in a text, whatever their skin tones. */
  withGlyphs(text: string): Product[] {
    return [...GRAPHEMES.segment(text)].flatMap(({ segment }) =>
      this.#byGlyph.get(bare(segment)) ?? []
    );
  }

  collection(key: string): Product[] {
    return Object.hasOwn(COLLECTIONS, key) ? this.withGlyphs(COLLECTIONS[key]) : [];
  }

  label(key: string): Label {
    return { key, label: this.#capitalise(this.labels.get(key) ?? key) };
  }

  item(sku: string): Item | undefined {
    const size = SIZES.find((size) => sku.endsWith(`.${size}`));
    const found = size && this.#byVariant.get(sku.slice(0, -size.length - 1));
    return found && this.#item(...found, size);
  }

  cards(products: Product[]): Card[] {
    return products.map((product) => ({
      ...this.#item(product, product, SIZES[0]),
      category: product.category,
    }));
  }

  details(product: Product): ProductDetails {
    return {
      id: product.id,
      name: this.#capitalise(product.name),
      tags: product.tags,
      category: this.label(product.category),
      theme: this.label(product.theme),
      variants: [product, ...product.variants].map((variant) => ({
        id: variant.id,
        name: this.#capitalise(variant.name),
        glyph: variant.glyph,
        items: SIZES.map((size) => this.#item(product, variant, size)),
      })),
    };
  }

  #item(product: Product, { id, name, glyph }: Variant, size: Item["size"]): Item {
    return {
      sku: `${id}.${size}`,
      productId: product.id,
      name: this.#capitalise(name),
      glyph,
      size,
      price: this.prices.price(product.id, size),
    };
  }

  #capitalise(text: string): string {
    return text.replace(/^./u, (first) => first.toUpperCase());
  }
}

/** Holds a shelf for each language, and fills it when it is first asked for. */
@Injectable({ deps: [RecordSource, ProductMapper, PriceList] })
export class Catalogue {
  #shelves = new Map<Language, Shelf>();

  constructor(
    private source: RecordSource,
    private mapper: ProductMapper,
    private prices: PriceList,
  ) {}

  async shelf(language: Language): Promise<Shelf> {
    if (!this.#shelves.has(language)) {
      const { records, labels } = await this.source.load(language);
      const products = records.map((record) => this.mapper.map(record));
      this.#shelves.set(language, new Shelf(language, products, labels, this.prices));
    }
    return this.#shelves.get(language)!;
  }
}
