import { Injectable } from "@mortise/core";
import { Charges } from "../common/charges.ts";
import type { Customer } from "../common/customer.ts";
import type { Line, Order } from "../common/model.ts";

/** Confirms an order. A real shop would take the payment here; this one keeps and sends nothing. */
@Injectable({ deps: [Charges] })
export class OrderDesk {
  constructor(private charges: Charges) {}

  place(customer: Customer, lines: Line[]): Order | Promise<Order> {
    return {
      id: crypto.randomUUID().slice(0, 8).toUpperCase(),
      placedAt: new Date().toISOString(),
      lines,
      total: this.charges.totals(lines, customer.giftWrap).total,
    };
  }
}
