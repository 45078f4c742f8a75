import { inject, Injectable } from "@mortise/core";
import type { Customer } from "../common/customer.ts";
import { Order } from "../common/model.ts";
import { Api } from "./api.ts";
import { Basket } from "./basket.ts";
import { CheckoutDraft } from "./checkout_draft.ts";
import { Store } from "./store.ts";

/** Places orders and remembers them, the newest first. The customer's details are not kept. */
@Injectable()
export class Purchases {
  #api = inject(Api);
  #basket = inject(Basket);
  #draft = inject(CheckoutDraft);
  #stored = inject(Store).list("orders", 1, Order);
  readonly orders = this.#stored.items;

  /** If this fails, the basket is as it was. */
  async place(customer: Customer): Promise<Order> {
    const order = await this.#api.order(customer, this.#basket.lines.value);
    this.#stored.update((orders) => [order, ...orders]);
    this.#draft.clear();
    // What was added while the order was on its way stays.
    for (const { sku, quantity } of order.lines) this.#basket.take(sku, quantity);
    return order;
  }
}
