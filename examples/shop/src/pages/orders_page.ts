import {
  Component,
  css,
  html,
  inject,
  nothing,
  pipes,
  provideOrigin,
  Router,
  TranslationService,
} from "@mortise/core";
import { Links } from "../services/links.ts";
import { describePage } from "../services/page_head.ts";
import { Purchases } from "../services/purchases.ts";
import { Store } from "../services/store.ts";
import type { Order } from "../common/model.ts";
import { Buyer } from "../widgets/buyer.ts";
import { awaitingBrowser, deadEnd, message, money, sticker } from "../widgets/parts.ts";
import "../widgets/controls.ts";
import "../widgets/line_row.ts";

const styles = css`
  :host {
    max-width: 46rem;
    margin-inline: auto;
  }
  .panel h2 {
    font-size: 1.125rem;
  }
  .panel.stack {
    gap: 0.5rem;
  }
  [role="status"] {
    border-radius: 1.25rem;
    background: var(--tint);
    & .message {
      padding-block: 2rem;
    }
  }
`;

@Component({ selector: "orders-page", styles, providers: [provideOrigin("past purchases")] })
export default class OrdersPage {
  #buyer = inject(Buyer);
  #links = inject(Links);
  #purchases = inject(Purchases);
  #router = inject(Router);
  #store = inject(Store);
  #t = inject(TranslationService).t;

  constructor() {
    describePage(() => ({
      title: this.#t("orders.title"),
      description: this.#t("descriptions.orders"),
    }));
  }

  #buyAgain({ lines }: Order) {
    for (const line of lines) this.#buyer.addQuietly(line, line.quantity);
    this.#router.navigateTo("/basket");
  }

  #order(order: Order) {
    const t = this.#t;
    return html`
      <article class="panel stack">
        <div class="row apart">
          <h2>${t("orders.number", { id: order.id })}</h2>
          <span class="small muted">${pipes.date(order.placedAt, "long")}</span>
        </div>
        <mt-list .items=${order.lines} row="line-row"></mt-list>
        <div class="row apart">
          <button class="button" @click=${() => this.#buyAgain(order)}>${t("orders.again")}</button>
          <b>${t("orders.total", { amount: money(order.total) })}</b>
        </div>
      </article>
    `;
  }

  #contents() {
    const t = this.#t;
    const orders = this.#purchases.orders.value;
    if (!orders.length) return deadEnd(t, "📦", "orders.none", this.#links.search());
    const isNew = orders[0].id === this.#router.current.value.query.placed;
    const thanks = message(t, sticker("🎉"), "orders.thanks", nothing);
    return html`
      ${isNew ? html`<div role="status" data-tint="animals-nature">${thanks}</div>` : nothing}
      ${orders.map((order) => this.#order(order))}
    `;
  }

  render() {
    return html`
      <div class="stack">
        <h1>${this.#t("orders.title")}</h1>
        ${this.#store.isOpen.value ? this.#contents() : awaitingBrowser(this.#t)}
      </div>
    `;
  }
}
