import {
  Component,
  css,
  html,
  inject,
  nothing,
  provideOrigin,
  TranslationService,
} from "@mortise/core";
import { Basket } from "../services/basket.ts";
import { Links } from "../services/links.ts";
import { COLLECTIONS } from "../common/collections.ts";
import { icon } from "./parts.ts";
import "./search_box.ts";

const logo = html`
  <svg viewBox="0 0 32 32" width="32" height="32" aria-hidden="true">
    <path fill="#c5341b" d="M30 16 16 30A14 14 0 1 1 30 16"></path>
    <path fill="#ffc9b8" d="M30 16 16 30Q15 15 30 16"></path>
  </svg>
`;

const styles = css`
  :host {
    border-bottom: 1px solid var(--line);
  }
  header {
    display: grid;
    grid-template-columns: 1fr minmax(0, 36rem) 1fr;
    align-items: center;
    gap: 0.5rem 1.5rem;
    padding-top: 1rem;
  }
  a {
    text-decoration: none;
    white-space: nowrap;
  }
  .brand {
    justify-self: start;
    flex-wrap: nowrap;
    font-size: 1.75rem;
    font-weight: 800;
    letter-spacing: -0.05em;
  }
  .own {
    justify-self: end;
    flex-wrap: nowrap;
    gap: 1.25rem;
    font-weight: 600;
  }
  .count {
    min-width: 1.5rem;
    padding: 0 0.375rem;
    border-radius: 1rem;
    background: var(--accent);
    color: var(--on-accent);
    font-size: 0.875rem;
    text-align: center;
  }
  nav {
    display: flex;
    grid-column: 1 / -1;
    gap: 1.75rem;
    overflow-x: auto;
    scrollbar-width: none;
  }
  nav a {
    padding: 0.625rem 0;
    border-bottom: 2px solid transparent;
    color: var(--muted);
    font-size: 0.9375rem;
    font-weight: 500;
    outline-offset: -2px;
    &:hover,
    &[aria-current] {
      border-color: var(--accent);
      color: var(--ink);
    }
  }
  @media (width < 50rem) {
    header {
      grid-template-columns: auto 1fr;
      column-gap: 0.5rem;
    }
    search-box {
      grid-area: 2 / 1 / 3 / -1;
    }
    .own {
      gap: 0.75rem;
      font-size: 0.875rem;
      & .button {
        padding: 0 0.75rem;
      }
    }
  }
  /* The bag says enough. A screen reader still reads a word that has no size. */
  @media (width < 22.5rem) {
    .word {
      position: absolute;
      font-size: 0;
    }
  }
`;

@Component({ selector: "shop-header", styles, providers: [provideOrigin("header")] })
export class ShopHeader {
  #basket = inject(Basket);
  #links = inject(Links);
  #t = inject(TranslationService).t;

  render() {
    const t = this.#t;
    const links = this.#links;
    const count = this.#basket.count.value;
    const badge = count ? html`<span class="count">${count}</span>` : nothing;
    return html`
      <header class="page">
        <a class="brand row" href=${links.to("/")}>${logo}Peel</a>
        <search-box></search-box>
        <div class="own row">
          <a href=${links.to("/orders")}>${t("nav.orders")}</a>
          <a class="button" href=${links.to("/basket")}>
            ${icon("bag")} <span class="word">${t("nav.basket")}</span> ${badge}
          </a>
        </div>
        <nav aria-label=${t("home.collections")}>
          <a href=${links.search()}>${t("nav.all")}</a>
          ${Object.keys(COLLECTIONS).map((collection) =>
            html`<a href=${links.search({ collection })}>${t(`collections.${collection}.name`)}</a>`
          )}
        </nav>
      </header>
    `;
  }
}
