import {
  Component,
  EventBus,
  html,
  inject,
  nothing,
  provideOrigin,
  Renderer,
  State,
  TranslationService,
  ViewChild,
} from "@mortise/core";
import { ModalService } from "@mortise/core/ui";
import { Basket } from "../services/basket.ts";
import { Links } from "../services/links.ts";
import { describePage } from "../services/page_head.ts";
import { Store } from "../services/store.ts";
import { REMOVED } from "../services/topics.ts";
import { Buyer } from "../widgets/buyer.ts";
import type { GoneLine } from "../widgets/line_row.ts";
import { withTotals } from "../widgets/order_totals.ts";
import { awaitingBrowser, deadEnd } from "../widgets/parts.ts";
import "../widgets/controls.ts";
import "../widgets/line_row.ts";
import "../widgets/price_check.ts";
import "../widgets/related_products.ts";

const EDITABLE = { editable: true };

@Component({
  selector: "basket-page",
  styles: withTotals,
  providers: [provideOrigin("basket")],
})
export default class BasketPage {
  @ViewChild("h1")
  private heading!: HTMLElement;
  @State()
  private gone: GoneLine | undefined = undefined;
  /** Whether a line has gone since the last single click. */
  #hasShifted = false;
  #basket = inject(Basket);
  #bus = inject(EventBus);
  #buyer = inject(Buyer);
  #links = inject(Links);
  #modals = inject(ModalService);
  #renderer = inject(Renderer);
  #store = inject(Store);
  #t = inject(TranslationService).t;

  constructor() {
    describePage(() => ({
      title: this.#t("basket.title"),
      description: this.#t("descriptions.basket"),
    }));
  }

  mount() {
    // The second click of a double click would hit whatever has taken the line's place.
    this.#renderer.listen<MouseEvent>(globalThis, "click", (event) => {
      this.#hasShifted &&= event.detail > 1;
      if (!this.#hasShifted) return;
      event.preventDefault();
      event.stopPropagation();
    }, { capture: true });
    // The button that has the focus goes with its line.
    this.#bus.on(REMOVED, ({ sku }) => {
      if (!this.#basket.lines.value.some((line) => line.sku === sku)) this.heading.focus();
    });
  }

  offerUndo({ detail }: CustomEvent<GoneLine>) {
    this.gone = detail;
    this.#hasShifted = true;
  }

  undo() {
    const { line, place } = this.gone!;
    if (!this.#buyer.addQuietly(line, line.quantity, place)) return;
    this.gone = undefined;
    this.heading.focus();
  }

  async empty() {
    const t = this.#t;
    const isSure = await this.#modals.open<boolean>({
      title: t("basket.confirm"),
      content: (modal) =>
        html`
          <div class="row answers">
            <button class="button" autofocus @click=${() => modal.close(false)}>
              ${t("basket.keep")}
            </button>
            <button class="button primary" @click=${() => modal.close(true)}>
              ${t("basket.clear")}
            </button>
          </div>
        `,
    }).result;
    if (!isSure) return;
    const lines = this.#basket.lines.value;
    this.#basket.clear();
    this.gone = undefined;
    for (const { sku, quantity } of lines) this.#bus.emit(REMOVED, { sku, quantity });
  }

  #contents() {
    const t = this.#t;
    const lines = this.#basket.lines.value;
    if (!lines.length) return deadEnd(t, "🧺", "basket.empty", this.#links.search());
    return html`
      <price-check></price-check>
      <div class="columns">
        <div class="panel">
          <mt-list .items=${lines} item-key="sku" row="line-row" .itemProps=${EDITABLE}></mt-list>
        </div>
        <div class="panel stack">
          <h2>${t("totals.title")}</h2>
          <order-totals></order-totals>
          <a class="button primary" href=${this.#links.to("/checkout")}>${t("basket.checkout")}</a>
          <button class="link small muted" @click=${this.empty}>${t("basket.clear")}</button>
        </div>
      </div>
      <related-products to=${lines.map(({ productId }) => productId).join()}></related-products>
    `;
  }

  #undoOffer() {
    if (!this.gone) return nothing;
    return html`
      ${this.#t("basket.removed", { name: this.gone.line.name })}
      <button class="link" @click=${this.undo}>${this.#t("basket.undo")}</button>
    `;
  }

  render() {
    return html`
      <div class="stack" @line-gone=${this.offerUndo}>
        <div class="row apart">
          <h1 tabindex="-1">${this.#t("basket.title")}</h1>
          <p role="status">${this.#undoOffer()}</p>
        </div>
        ${this.#store.isOpen.value ? this.#contents() : awaitingBrowser(this.#t)}
      </div>
    `;
  }
}
