import { Injectable } from "@mortise/core";
import type { Line } from "./model.ts";

/** Adds up an order. The browser uses it for a preview, and the server for what counts. */
@Injectable()
export class Charges {
  postage = 290;
  freePostageFrom = 2000;
  giftWrap = 150;

  totals(lines: readonly Line[], isGift = false) {
    const subtotal = lines.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
    const postage = subtotal < this.freePostageFrom ? this.postage : 0;
    const wrapping = isGift ? this.giftWrap : 0;
    return { subtotal, postage, wrapping, total: subtotal + postage + wrapping };
  }
}
