import {
  Component,
  computed,
  css,
  EventBus,
  html,
  inject,
  model,
  nothing,
  provideOrigin,
  Renderer,
  Router,
  snapshot,
  State,
  TranslationService,
  useForm,
} from "@mortise/core";
import { Objection } from "../services/api.ts";
import { Basket } from "../services/basket.ts";
import { CheckoutDraft } from "../services/checkout_draft.ts";
import { LANGUAGE } from "../services/language.ts";
import { Links } from "../services/links.ts";
import { describePage } from "../services/page_head.ts";
import { Purchases } from "../services/purchases.ts";
import { Store } from "../services/store.ts";
import { ORDERED } from "../services/topics.ts";
import { Charges } from "../common/charges.ts";
import { COUNTRIES, Customer } from "../common/customer.ts";
import { withTotals } from "../widgets/order_totals.ts";
import { awaitingBrowser, deadEnd, money } from "../widgets/parts.ts";
import "../widgets/controls.ts";
import "../widgets/line_row.ts";
import "../widgets/price_check.ts";

const AUTOCOMPLETE = {
  name: "name",
  email: "email",
  street: "address-line1",
  postcode: "postal-code",
  city: "address-level2",
};

const styles = css`
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(13rem, 100%), 1fr));
    gap: 0 1rem;
  }
  label {
    display: block;
    margin-bottom: 0.25rem;
    font-size: 0.875rem;
    font-weight: 600;
  }
  mt-select {
    display: block;
    width: 100%;
  }
  mt-select::part(button) {
    min-height: 2.75rem;
  }
  .input[aria-invalid="true"] {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
  /* It keeps its room, or a message that appears on blur would move the button from under a click. */
  .error {
    min-height: 1.875rem;
    padding-top: 0.125rem;
    color: var(--accent);
  }
`;

@Component({
  selector: "checkout-page",
  styles: [withTotals, styles],
  providers: [provideOrigin("checkout")],
})
export default class CheckoutPage {
  @State()
  private hasFailed = false;
  #basket = inject(Basket);
  #bus = inject(EventBus);
  #charges = inject(Charges);
  #draft = inject(CheckoutDraft);
  #links = inject(Links);
  #purchases = inject(Purchases);
  #router = inject(Router);
  #store = inject(Store);
  #t = inject(TranslationService).t;
  #countries = countriesIn(inject(LANGUAGE));
  #form = useForm(this.#draft.fields, { schema: Customer });

  constructor() {
    describePage(() => ({
      title: this.#t("checkout.title"),
      description: this.#t("descriptions.checkout"),
    }));
    const typed = computed(() => snapshot(this.#form.fields));
    inject(Renderer).subscribe(typed, (fields) => this.#draft.save(fields));
  }

  async place(customer: Customer) {
    this.hasFailed = false;
    const order = await this.#purchases.place(customer).catch((error) => {
      if (error instanceof Objection) this.#form.setErrors(error.objections);
      else this.hasFailed = true;
    });
    if (!order) return;
    this.#bus.emit(ORDERED, { id: order.id, total: order.total });
    await this.#router.navigateTo(`/orders?placed=${order.id}`, { replace: true });
  }

  #field(name: keyof Customer, control: (isInvalid: boolean) => unknown) {
    const error = this.#form.touched[name] && this.#form.errors[name];
    return html`
      <div>
        <label for=${name}>${this.#t(`checkout.${name}`)}</label>
        ${control(!!error)}
        <p class="error small" id="${name}-error">${error ? this.#t(error) : ""}</p>
      </div>
    `;
  }

  #input(name: keyof typeof AUTOCOMPLETE) {
    return this.#field(name, (isInvalid) =>
      html`
        <input class="input" id=${name} type=${name === "email" ? "email" : "text"} required
          autocomplete=${AUTOCOMPLETE[name]} aria-invalid=${isInvalid}
          aria-describedby="${name}-error" ${model(this.#form.fields, name)}>
      `);
  }

  #contents() {
    const t = this.#t;
    const form = this.#form;
    const lines = this.#basket.lines.value;
    if (!lines.length && !form.submitting) {
      return deadEnd(t, "🧺", "basket.empty", this.#links.search());
    }
    const country = this.#field("country", (isInvalid) =>
      html`
        <mt-select id="country" filter required placeholder=${t("checkout.choose")}
          .options=${this.#countries} aria-invalid=${isInvalid} aria-describedby="country-error"
          ${model(form.fields, "country")}></mt-select>
      `);
    const giftWrap = t("checkout.giftWrap", { price: money(this.#charges.giftWrap) });
    const problem = this.hasFailed ? "checkout.failed" : form.errors[""];
    return html`
      <price-check></price-check>
      <form class="columns" novalidate @submit=${form.submit(this.place)}>
        <div class="panel stack">
          <h2>${t("checkout.delivery")}</h2>
          <div>
            <div class="pair">${this.#input("name")} ${this.#input("email")}</div>
            ${this.#input("street")}
            <div class="pair">${this.#input("postcode")} ${this.#input("city")}</div>
            ${country}
            <mt-toggle ${model(form.fields, "giftWrap")}>${giftWrap}</mt-toggle>
          </div>
        </div>
        <div class="panel stack">
          <h2>${t("totals.title")}</h2>
          <mt-list .items=${lines} row="line-row"></mt-list>
          <order-totals .giftWrap=${form.fields.giftWrap}></order-totals>
          ${problem ? html`<p class="warning" role="alert">${t(problem)}</p>` : nothing}
          <button class="button primary" aria-disabled=${form.submitting}>
            ${t(form.submitting ? "checkout.placing" : "checkout.place")}
          </button>
          <p class="small muted">${t("checkout.noPayment")}</p>
        </div>
      </form>
    `;
  }

  render() {
    return html`
      <div class="stack">
        <h1>${this.#t("checkout.title")}</h1>
        ${this.#store.isOpen.value ? this.#contents() : awaitingBrowser(this.#t)}
      </div>
    `;
  }
}

function countriesIn(language: string): { value: string; label: string }[] {
  const names = new Intl.DisplayNames(language, { type: "region" });
  return COUNTRIES.map((value) => ({ value, label: names.of(value)! }))
    .sort((a, b) => a.label.localeCompare(b.label, language));
}
