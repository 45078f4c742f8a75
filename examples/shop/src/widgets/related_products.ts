import {
  Component,
  html,
  inject,
  nothing,
  Prop,
  provideOrigin,
  resource,
  TranslationService,
} from "@mortise/core";
import { Api } from "../services/api.ts";
import "./product_grid.ts";

@Component({
  selector: "related-products",
  styles: "section { margin-top: 3.5rem }",
  providers: [provideOrigin("recommendations")],
})
export class RelatedProducts {
  /** The ids of the products to go by, with commas between them. */
  @Prop()
  to = "";
  #api = inject(Api);
  #t = inject(TranslationService).t;
  #cards = resource(({ signal }) => this.#api.related(this.to.split(","), signal));

  render() {
    // Nobody asked for these, so their failure is not worth a message.
    if (this.#cards.error || !this.#cards.value) return nothing;
    return html`
      <section class="stack">
        <h2>${this.#t("product.related")}</h2>
        <product-grid .cards=${this.#cards.value}></product-grid>
      </section>
    `;
  }
}
