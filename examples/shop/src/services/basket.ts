import { computed, inject, Injectable } from "@mortise/core";
import * as v from "valibot";
import { Item, Line, MAX_LINES, MAX_QUANTITY } from "../common/model.ts";
import { Store } from "./store.ts";

/** What the shopper means to buy. A line has its own name and price, so it shows without the API. */
@Injectable()
export class Basket {
  #stored = inject(Store).list("basket", 1, Line);
  readonly lines = this.#stored.items;
  readonly count = computed(() => this.lines.value.reduce((sum, line) => sum + line.quantity, 0));

  /** Gives `false`, and adds nothing, if the basket cannot take that many. */
  add(item: Item, quantity = 1, place = Infinity): boolean {
    let fits = false;
    this.#stored.update((lines) => {
      const old = lines.find(({ sku }) => sku === item.sku);
      const line = { ...v.parse(Item, item), quantity: (old?.quantity ?? 0) + quantity };
      fits = line.quantity <= MAX_QUANTITY && (!!old || lines.length < MAX_LINES);
      if (!fits) return lines;
      return old ? lines.with(lines.indexOf(old), line) : lines.toSpliced(place, 0, line);
    });
    return fits;
  }

  /** Takes out some of an item, and the line with the last of them. */
  take(sku: string, quantity: number): void {
    this.#stored.update((lines) =>
      lines.map((line) => line.sku === sku ? { ...line, quantity: line.quantity - quantity } : line)
        .filter((line) => line.quantity > 0)
    );
  }

  /** Takes today's names and prices. */
  refresh(items: Item[]): void {
    this.#stored.update((lines) =>
      lines.map((line) => ({ ...line, ...items.find(({ sku }) => sku === line.sku) }))
    );
  }

  clear(): void {
    this.#stored.update(() => []);
  }
}
