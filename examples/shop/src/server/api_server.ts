import { Injectable } from "@mortise/core";
import { COLLECTIONS } from "../common/collections.ts";
import { isLanguage, type Showcase } from "../common/model.ts";
import { Catalogue, type Shelf } from "./catalogue.ts";
import { facetOf, Listing } from "./listing.ts";
import { OrderDesk } from "./order_desk.ts";
import { Recommender } from "./recommender.ts";
import {
  check,
  IdsRequest,
  OrderRequest,
  readJson,
  Refusal,
  SearchRequest,
  TextRequest,
} from "./requests.ts";

/** Answers `/api/<language>/…` with JSON. */
@Injectable({ deps: [Catalogue, Listing, Recommender, OrderDesk] })
export class ApiServer {
  constructor(
    private catalogue: Catalogue,
    private listing: Listing,
    private recommender: Recommender,
    private desk: OrderDesk,
  ) {}

  async handle(request: Request): Promise<Response> {
    try {
      return Response.json(await this.#answer(request));
    } catch (error) {
      if (error instanceof Refusal) {
        const { message, objections, status } = error;
        return Response.json({ error: message, objections }, { status });
      }
      console.error(error);
      return Response.json({ error: "The shop has failed" }, { status: 500 });
    }
  }

  async #answer(request: Request): Promise<unknown> {
    const { pathname, searchParams } = new URL(request.url);
    const [, language = "", name] = pathname.match(/^\/api\/(\w+)\/(\w+)$/) ?? [];
    if (!isLanguage(language)) throw new Refusal(404, "Ask for /api/<language>/<name>");
    const shelf = await this.catalogue.shelf(language);
    const params = Object.fromEntries(searchParams);
    const products = () => check(IdsRequest, params).ids.flatMap((id) => shelf.product(id) ?? []);
    switch (`${request.method} ${name}`) {
      case "GET showcase":
        return this.#showcase(shelf);
      case "GET search":
        return this.listing.search(shelf, check(SearchRequest, params));
      case "GET suggestions":
        return shelf.cards(this.listing.suggest(shelf, check(TextRequest, params).text));
      case "GET products":
        return products().map((product) => shelf.details(product));
      case "GET related":
        return shelf.cards(this.recommender.related(shelf, products()));
      case "GET items":
        return check(IdsRequest, params).ids.flatMap((sku) => shelf.item(sku) ?? []);
      case "POST orders":
        return this.#order(shelf, await readJson(request));
      default:
        throw new Refusal(404, `There is no ${request.method} ${name}`);
    }
  }

  #showcase(shelf: Shelf): Showcase {
    return {
      picks: shelf.cards(this.recommender.picks(shelf)),
      categories: facetOf(shelf, shelf.products, "category"),
      collections: Object.keys(COLLECTIONS).map((key) => {
        const glyphs = shelf.collection(key).map(({ glyph }) => glyph);
        return { key, count: glyphs.length, glyphs: glyphs.slice(0, 3) };
      }),
    };
  }

  /** Only a sku and a quantity are taken from the browser. The price is the catalogue's. */
  #order(shelf: Shelf, body: unknown): unknown {
    const { customer, lines } = check(OrderRequest, body);
    return this.desk.place(
      customer,
      lines.map(({ sku, quantity }) => {
        const item = shelf.item(sku);
        if (!item) {
          throw new Refusal(400, `lines: there is no item ${sku}`, { "": "invalid.withdrawn" });
        }
        return { ...item, quantity };
      }),
    );
  }
}
