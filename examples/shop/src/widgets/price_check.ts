import {
  Component,
  computed,
  html,
  inject,
  nothing,
  resource,
  TranslationService,
} from "@mortise/core";
import { Api } from "../services/api.ts";
import { Basket } from "../services/basket.ts";

/** Brings the basket's names and prices up to date, and says what it could not confirm. */
@Component({ selector: "price-check", styles: ":host { display: contents }" })
export class PriceCheck {
  #api = inject(Api);
  #basket = inject(Basket);
  #t = inject(TranslationService).t;
  #skus = computed(() => this.#basket.lines.value.map(({ sku }) => sku).join());
  #withdrawn = resource(async ({ signal }) => {
    const skus = this.#skus.value.split(",");
    const items = await this.#api.items(skus, signal);
    this.#basket.refresh(items);
    return skus.filter((sku) => !items.some((item) => item.sku === sku));
  });

  render() {
    const { value, error } = this.#withdrawn;
    const names = this.#basket.lines.value.filter(({ sku }) => value?.includes(sku))
      .map(({ name }) => name).join(", ");
    if (!error && !names) return nothing;
    const text = error ? this.#t("basket.unchecked") : this.#t("basket.withdrawn", { names });
    return html`<p class="warning" role="alert">${text}</p>`;
  }
}
