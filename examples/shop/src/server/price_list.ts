import { Injectable } from "@mortise/core";
import type { Item } from "../common/model.ts";

const SURCHARGES = { small: 0, medium: 100, large: 250 };

/** Makes prices up. They follow from the id, so they are the same on every run. */
@Injectable()
export class PriceList {
  price(productId: string, size: Item["size"]): number {
    const hash = [...productId].reduce(
      (sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973,
      7,
    );
    return 150 + hash % 13 * 25 + SURCHARGES[size];
  }
}
