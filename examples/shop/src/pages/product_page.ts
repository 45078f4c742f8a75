import {
  Component,
  css,
  html,
  inject,
  nothing,
  Prop,
  provideOrigin,
  Router,
  TranslationService,
} from "@mortise/core";
import { Links } from "../services/links.ts";
import { describePage } from "../services/page_head.ts";
import { SearchRedirects } from "../services/search_redirects.ts";
import { Charges } from "../common/charges.ts";
import type { Item, ProductDetails } from "../common/model.ts";
import { Buyer } from "../widgets/buyer.ts";
import { icon, money, sticker } from "../widgets/parts.ts";
import "../widgets/related_products.ts";

const styles = css`
  article {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: 1.5rem 3.5rem;
  }
  @media (width < 50rem) {
    article {
      grid-template-columns: minmax(0, 1fr);
    }
  }
  .tile {
    aspect-ratio: 8 / 7;
    border-radius: 2rem;
    container-type: inline-size;
  }
  .tile .sticker {
    font-size: 40cqi;
    rotate: -6deg;
  }
  [data-size="medium"] .sticker {
    font-size: 48cqi;
  }
  [data-size="large"] .sticker {
    font-size: 56cqi;
  }
  .price {
    margin-top: 0.5rem;
    font-size: 1.5rem;
    font-weight: 600;
  }
  article h2 {
    margin-bottom: 0.5rem;
    font-size: 0.9375rem;
    letter-spacing: 0;
  }
  .choice {
    display: grid;
    place-items: center;
    padding: 0.5rem 0.625rem;
    border: 1px solid var(--edge);
    border-radius: 0.875rem;
    background: var(--card);
    text-decoration: none;
  }
  .choice .sticker {
    font-size: 1.5rem;
  }
  .choice[aria-current="true"] {
    border-color: var(--ink);
    box-shadow: 0 0 0 1px var(--ink);
    background: var(--tint);
  }
  .tones {
    flex-wrap: nowrap;
  }
  .tones .choice {
    flex: 0 1 3rem;
    padding-inline: 0;
  }
  .sizes .choice {
    flex: 1;
  }
  .button.primary {
    min-height: 3.25rem;
  }
`;

@Component({ selector: "product-page", styles, providers: [provideOrigin("product")] })
export default class ProductPage {
  @Prop({ attribute: false })
  product!: ProductDetails;
  #buyer = inject(Buyer);
  #charges = inject(Charges);
  #links = inject(Links);
  #redirects = inject(SearchRedirects);
  #router = inject(Router);
  #t = inject(TranslationService).t;

  constructor() {
    describePage(() => {
      const { name, variants } = this.product;
      const price = money(variants[0].items[0].price);
      return { title: name, description: this.#t("descriptions.product", { name, price }) };
    });
  }

  /** A link, so that it works without scripts. With them it adds no history and does not scroll. */
  #choice(item: Item, chosen: Item, content: unknown) {
    const href = `?${new URLSearchParams({ item: item.sku })}`;
    const isChosen = item === chosen;
    return html`<a class="choice" href=${href} data-replace aria-current=${isChosen}>${content}</a>`;
  }

  render() {
    const { id, name, category, theme, tags, variants } = this.product;
    const t = this.#t;
    const links = this.#links;
    const isChosen = ({ sku }: Item) => sku === this.#router.current.value.query.item;
    const variant = variants.find(({ items }) => items.some(isChosen)) ?? variants[0];
    const item = variant.items.find(isChosen) ?? variant.items[0];
    const tones = variants.map(({ items, glyph, name }) =>
      this.#choice(
        items[variant.items.indexOf(item)],
        item,
        html`${sticker(glyph)}<span class="hidden">${name}</span>`,
      )
    );
    const sizes = variant.items.map((other) => {
      const content = html`
        <b class="small">${t(`sizes.${other.size}`)}</b>
        <span class="small muted">${money(other.price)}</span>
      `;
      return this.#choice(other, item, content);
    });
    // A search for the tag "cart" would open the basket.
    const chips = tags.filter((text) => !this.#redirects.find(text)).slice(0, 8)
      .map((text) => html`<a class="chip" href=${links.search({ text })}>${text}</a>`);
    const inCategory = links.search({ category: [category.key] });
    const inTheme = links.search({ category: [category.key], theme: [theme.key] });
    const amount = money(this.#charges.freePostageFrom);
    return html`
      <article>
        <div class="tile" data-tint=${category.key} data-size=${item.size}>
          ${sticker(item.glyph)}
        </div>
        <div class="stack">
          <p class="small muted">
            <a href=${inCategory}>${category.label}</a> / <a href=${inTheme}>${theme.label}</a>
          </p>
          <div><h1>${name}</h1><p class="price">${money(item.price)}</p></div>
          <p class="muted">${t("product.about", { amount })}</p>
          ${tones.length > 1
            ? html`
              <div>
                <h2>${t("product.tone")}</h2>
                <div class="row tones">${tones}</div>
              </div>
            `
            : nothing}
          <div><h2>${t("product.size")}</h2><div class="row sizes">${sizes}</div></div>
          <button class="button primary with-script" @click=${() => this.#buyer.add(item)}>
            ${icon("bag")} ${t("product.add")}
          </button>
          <p class="warning without-script">${t("needsScript")}</p>
          <div class="row">${chips}</div>
        </div>
      </article>
      <related-products to=${id}></related-products>
    `;
  }
}
