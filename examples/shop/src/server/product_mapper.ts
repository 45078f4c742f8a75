import { Injectable, token } from "@mortise/core";

export interface Variant {
  id: string;
  name: string;
  glyph: string;
}

export interface Product extends Variant {
  tags: string[];
  category: string;
  theme: string;
  /** Higher is newer. */
  release: number;
  variants: Variant[];
}

/** Where a record has each field, as a dotted path. A variant has the same paths as a product. */
type ProductPaths = Record<keyof Product, string>;

export const EMOJIBASE_PATHS: ProductPaths = {
  id: "hexcode",
  name: "label",
  glyph: "emoji",
  tags: "tags",
  category: "group.key",
  theme: "subgroup.key",
  release: "version",
  variants: "skins",
};

export const PRODUCT_PATHS = token("PRODUCT_PATHS", () => EMOJIBASE_PATHS);

/** Makes products of a catalogue's records, whatever their shape. */
@Injectable({ deps: [PRODUCT_PATHS] })
export class ProductMapper {
  constructor(private paths: ProductPaths) {}

  map(record: unknown): Product {
    return {
      ...this.#variant(record),
      tags: this.#list(record, "tags").map(String),
      category: this.#text(record, "category"),
      theme: this.#text(record, "theme"),
      release: Number(this.#read(record, "release") ?? 0),
      variants: this.#list(record, "variants").map((variant) => this.#variant(variant)),
    };
  }

  #variant(record: unknown): Variant {
    return {
      id: this.#text(record, "id").toLowerCase(),
      name: this.#text(record, "name"),
      glyph: this.#text(record, "glyph"),
    };
  }

  #read(record: unknown, field: keyof Product): unknown {
    return this.paths[field].split(".").reduce((value, key) => Object(value)[key], record);
  }

  #list(record: unknown, field: keyof Product): unknown[] {
    return [this.#read(record, field) ?? []].flat();
  }

  #text(record: unknown, field: keyof Product): string {
    const value = this.#read(record, field);
    if (typeof value === "string" || typeof value === "number") return String(value);
    throw new TypeError(
      `ProductMapper: a record has no ${field} at "${this.paths[field]}"; check PRODUCT_PATHS`,
    );
  }
}
