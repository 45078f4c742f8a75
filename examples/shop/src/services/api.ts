import { fail, FETCH, inject, Injectable, notFound } from "@mortise/core";
import type { Customer } from "../common/customer.ts";
import type {
  Card,
  Item,
  Line,
  Objections,
  Order,
  ProductDetails,
  Query,
  Results,
  Showcase,
} from "../common/model.ts";
import { LANGUAGE } from "./language.ts";

const TIMEOUT = 15_000;

/** The API has refused an order for reasons that the shopper can put right. */
export class Objection extends Error {
  constructor(readonly objections: Objections) {
    super("The API has objected to the order");
  }
}

/** The shop's API, in the page's language. */
@Injectable()
export class Api {
  #fetch = inject(FETCH);
  #language = inject(LANGUAGE);

  showcase(signal: AbortSignal): Promise<Showcase> {
    return this.#get("showcase", {}, signal);
  }

  search({ price, ...query }: Query, signal: AbortSignal): Promise<Results> {
    return this.#get("search", { ...query, ...price }, signal);
  }

  suggestions(text: string, signal: AbortSignal): Promise<Card[]> {
    return this.#get("suggestions", { text }, signal);
  }

  async product(id: string, signal: AbortSignal): Promise<ProductDetails> {
    const products = await this.#get<ProductDetails[]>("products", { ids: [id] }, signal);
    return products.find((product) => product.id === id) ?? notFound();
  }

  related(ids: string[], signal: AbortSignal): Promise<Card[]> {
    return this.#get("related", { ids }, signal);
  }

  items(skus: string[], signal: AbortSignal): Promise<Item[]> {
    return this.#get("items", { ids: skus }, signal);
  }

  order(customer: Customer, lines: readonly Line[]): Promise<Order> {
    return this.#send("orders", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({
        customer,
        lines: lines.map(({ sku, quantity }) => ({ sku, quantity })),
      }),
    });
  }

  #get<T>(name: string, params: Record<string, unknown>, signal: AbortSignal): Promise<T> {
    const pairs = Object.entries(params).map(([key, value]) => [key, `${value ?? ""}`]);
    const query = `${new URLSearchParams(pairs.filter(([, text]) => text))}`;
    return this.#send<T>(query ? `${name}?${query}` : name, { signal })
      .catch(() => fail(503, "The API cannot be reached"));
  }

  async #send<T>(path: string, init: RequestInit): Promise<T> {
    init.signal?.throwIfAborted();
    const signal = AbortSignal.any([
      AbortSignal.timeout(TIMEOUT),
      ...init.signal ? [init.signal] : [],
    ]);
    const response = await this.#fetch(`/api/${this.#language}/${path}`, { ...init, signal });
    if (response.ok) return await response.json();
    // A proxy's error page is no JSON.
    const refusal = await response.json().catch(() => undefined);
    if (refusal?.objections) throw new Objection(refusal.objections);
    throw new Error(`The API answered ${path} with ${response.status}`);
  }
}
