// What the API sends and takes. Every amount is in cents.
import * as v from "valibot";

export const LANGUAGES = { en: "English", fr: "Français", de: "Deutsch" };
export type Language = keyof typeof LANGUAGES;

export function isLanguage(text: string): text is Language {
  return Object.hasOwn(LANGUAGES, text);
}

export const CURRENCY = "EUR";
export const SIZES = ["small", "medium", "large"] as const;
export const SORTS = ["best", "name", "cheapest", "dearest", "newest"] as const;
export const MAX_TEXT = 100;
export const MAX_QUANTITY = 99;
export const MAX_LINES = 100;

/** One sticker in one size, which is what can be bought. */
export const Item = v.object({
  sku: v.string(),
  productId: v.string(),
  name: v.string(),
  glyph: v.string(),
  size: v.picklist(SIZES),
  price: v.pipe(v.number(), v.integer(), v.minValue(0)),
});
export type Item = v.InferOutput<typeof Item>;

export const Quantity = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_QUANTITY));

export const Line = v.object({ ...Item.entries, quantity: Quantity });
export type Line = v.InferOutput<typeof Line>;

export const Order = v.object({
  id: v.string(),
  placedAt: v.pipe(v.string(), v.isoTimestamp()),
  lines: v.array(Line),
  total: v.number(),
});
export type Order = v.InferOutput<typeof Order>;

/** What a shopper can put right in an order: a translation's key, by field. `""` is the whole. */
export type Objections = Record<string, string>;

/** A product as a list shows it, by its cheapest item. */
export interface Card extends Item {
  category: string;
}

export interface ProductDetails {
  id: string;
  name: string;
  tags: string[];
  category: Label;
  theme: Label;
  /** The plain one first, each with an item for every size. */
  variants: { id: string; name: string; glyph: string; items: Item[] }[];
}

export interface Label {
  key: string;
  label: string;
}

export interface Facet extends Label {
  count: number;
}

export interface Query {
  text: string;
  collection: string;
  category: string[];
  theme: string[];
  tones: boolean;
  /** In whole units of the currency, as a shopper writes it. */
  price: { min?: number; max?: number };
  sort: typeof SORTS[number];
  page: number;
}

export interface Results {
  cards: Card[];
  total: number;
  page: number;
  pages: number;
  facets: { category: Facet[]; theme: Facet[] };
}

export interface Showcase {
  picks: Card[];
  categories: Facet[];
  collections: { key: string; count: number; glyphs: string[] }[];
}
