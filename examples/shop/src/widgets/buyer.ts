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
    if (this.addQuietly(item, quantity)) {
      // On a phone, a pile of these would cover the page.
      this.#notifications.clear();
      this.#notifications.show(this.#t("basket.added", { name: item.name }), { kind: "success" });
    }
  }

  /** Speaks only if it fails. */
  addQuietly(item: Item, quantity = 1): boolean {
    const fits = this.#basket.add(item, quantity);
    if (fits) this.#bus.emit(ADDED, { sku: item.sku, quantity });
    else this.#notifications.show(this.#t("basket.full", { name: item.name }), { kind: "warning" });
    return fits;
  }
}
