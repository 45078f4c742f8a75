import { EventBus, inject, Injectable, TranslationService } from "@mortise/core";
import { NotificationService } from "@mortise/core/ui";
import { Basket } from "../services/basket.ts";
import { ADDED } from "../services/topics.ts";
import type { Item } from "../common/model.ts";

/** Adds to the basket and says so. Each component has its own, so the event names that component. */
@Injectable({ scope: "component" })
export class Buyer {
  #basket = inject(Basket);
  #bus = inject(EventBus);
  #notifications = inject(NotificationService);
  #t = inject(TranslationService).t;

  add(item: Item, quantity = 1): void {
    if (this.addQuietly(item, quantity)) this.#say("basket.added", item, "success");
  }

  /** Speaks only if it fails. */
  addQuietly(item: Item, quantity = 1, place?: number): boolean {
    const fits = this.#basket.add(item, quantity, place);
    if (fits) this.#bus.emit(ADDED, { sku: item.sku, quantity });
    else this.#say("basket.full", item, "warning");
    return fits;
  }

  #say(key: string, { name }: Item, kind: "success" | "warning"): void {
    // On a phone, a pile of these would cover the page.
    this.#notifications.clear();
    this.#notifications.show(this.#t(key, { name }), { kind });
  }
}
