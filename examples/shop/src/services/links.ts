import { inject, Injectable, type RouteLocation, Router, urlCodec } from "@mortise/core";
import { type Item, MAX_TEXT, type Query, SORTS } from "../common/model.ts";
import { fold } from "../common/text.ts";

const fields = {
  text: "text",
  collection: { type: "text", slug: true },
  category: { type: "list", sorted: true },
  theme: { type: "list", sorted: true },
  tones: "flag",
  price: "range",
  sort: SORTS,
  page: "page",
} as const;
const search = urlCodec({ path: "/search/:text", fields });
const collection = urlCodec({ path: "/collections/:collection", fields });

function amountOf(text: string | undefined): number | undefined {
  return text && Number.isFinite(+text) ? +text : undefined;
}

/** Writes and reads the shop's addresses. */
@Injectable()
export class Links {
  #router = inject(Router);

  to(path: string): string {
    return this.#router.href(path);
  }

  search(query: Partial<Query> = {}): string {
    return this.to((query.collection ? collection : search).build(query));
  }

  /** The latest search, with a change. Unless that names a page, it is the first. */
  refine(change: Partial<Query>): string {
    return this.search({ ...this.query(), page: 1, ...change });
  }

  /** The name is in the path for people to read. Only the id counts. */
  product({ productId, name }: Pick<Item, "productId" | "name">, sku?: string): string {
    const slug = fold(name).match(/[\p{L}\d]+/gu);
    const path = this.#router.href("/sticker/:productId/:slug", {
      productId,
      slug: slug?.join("-") ?? "sticker",
    });
    return sku ? `${path}?${new URLSearchParams({ item: sku })}` : path;
  }

  /** A search counts while it still loads, so that a second filter adds to the first. */
  #latest(): RouteLocation {
    const next = this.#router.pending.value;
    return next?.path.match(/^\/(search|collections)(\/|$)/) ? next : this.#router.current.value;
  }

  /** The query that a location stands for. A plain form sends the price as `min` and `max`. */
  query({ url, path, query }: RouteLocation = this.#latest()): Query {
    const state = (path.startsWith("/collections/") ? collection : search).parse(url);
    const { min = amountOf(query.min), max = amountOf(query.max) } = state.price;
    const text = state.text.slice(0, MAX_TEXT).toWellFormed().trim();
    return { ...state, text, price: min! > max! ? { min: max, max: min } : { min, max } };
  }
}
