import { Component, css, html, inject, nothing, Prop, TranslationService } from "@mortise/core";
import { Basket } from "../services/basket.ts";
import { Charges } from "../common/charges.ts";
import { money } from "./parts.ts";

const styles = css`
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    row-gap: 0.5rem;
  }
  dd {
    text-align: end;
  }
  .total {
    margin-top: 0.25rem;
    padding-top: 0.75rem;
    border-top: 1px solid var(--line);
    font-size: 1.25rem;
    font-weight: 700;
  }
  p {
    margin-top: 0.5rem;
  }
`;

/** The two columns of a page that has its totals at the side. */
export const withTotals = css`
  .columns {
    display: grid;
    gap: 1.5rem;
    align-items: start;
    grid-template-columns: minmax(0, 1fr);
  }
  @media (width >= 50rem) {
    .columns {
      grid-template-columns: minmax(0, 1fr) 24rem;
    }
  }
  h2 {
    font-size: 1.25rem;
  }
`;

@Component({ selector: "order-totals", styles })
export class OrderTotals {
  @Prop()
  giftWrap = false;
  #basket = inject(Basket);
  #charges = inject(Charges);
  #t = inject(TranslationService).t;

  render() {
    const t = this.#t;
    const { subtotal, postage, wrapping, total } = this.#charges.totals(
      this.#basket.lines.value,
      this.giftWrap,
    );
    const amount = money(this.#charges.freePostageFrom - subtotal);
    return html`
      <dl>
        <dt>${t("stickers", { count: this.#basket.count.value })}</dt><dd>${money(subtotal)}</dd>
        <dt>${t("totals.postage")}</dt><dd>${postage ? money(postage) : t("totals.free")}</dd>
        ${wrapping
          ? html`
            <dt>${t("totals.wrapping")}</dt>
            <dd>${money(wrapping)}</dd>
          `
          : nothing}
        <dt class="total">${t("totals.total")}</dt><dd class="total">${money(total)}</dd>
      </dl>
      ${postage ? html`<p class="small muted">${t("totals.toFree", { amount })}</p>` : nothing}
    `;
  }
}
