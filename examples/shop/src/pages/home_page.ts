import {
  Component,
  css,
  html,
  inject,
  Prop,
  provideOrigin,
  TranslationService,
} from "@mortise/core";
import { Links } from "../services/links.ts";
import { describePage } from "../services/page_head.ts";
import { Charges } from "../common/charges.ts";
import type { Showcase } from "../common/model.ts";
import { money, sticker } from "../widgets/parts.ts";
import "../widgets/product_grid.ts";

const HERO = ["🌈", "🦊", "🍉", "🚀", "😎", "🌻"];

const styles = css`
  :host {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: clamp(2.25rem, 5vw, 3rem);
  }
  .hero {
    display: grid;
    grid-template-columns: 6fr 5fr;
    align-items: center;
    gap: 2rem;
    padding: clamp(1.5rem, 4vw, 3.25rem);
    border-radius: 2rem;
    background: var(--tint);
  }
  .hero .stack {
    justify-items: start;
  }
  h1 {
    font-size: clamp(2.25rem, 5vw, 3.75rem);
    line-height: 1.02;
    letter-spacing: -0.04em;
    text-wrap: balance;
  }
  .hero p {
    max-width: 30rem;
    font-size: 1.125rem;
  }
  .heap {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    place-items: center;
    gap: 1.25rem 0;
    font-size: clamp(3.5rem, 8vw, 6.5rem);
  }
  .sticker:nth-child(odd) {
    rotate: -10deg;
  }
  .sticker:nth-child(even) {
    rotate: 9deg;
  }
  .sticker:nth-child(3n + 2) {
    scale: 1.25;
  }
  .collections {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 1rem;
  }
  .collections a {
    display: grid;
    align-content: start;
    height: 100%;
    padding: clamp(1rem, 2vw, 1.5rem);
    border-radius: 1.25rem;
    background: var(--tint);
    text-decoration: none;
    &:hover b {
      text-decoration: underline;
    }
  }
  .collections b {
    font-size: 1.125rem;
  }
  .trio {
    margin-bottom: 1rem;
    font-size: clamp(1.875rem, 4vw, 3.25rem);
    white-space: nowrap;
  }
  @media (width < 50rem) {
    .hero {
      grid-template-columns: 1fr;
    }
    .collections {
      grid-template-columns: 1fr 1fr;
    }
  }
`;

@Component({ selector: "home-page", styles, providers: [provideOrigin("home")] })
export default class HomePage {
  @Prop({ attribute: false })
  showcase!: Showcase;
  #charges = inject(Charges);
  #links = inject(Links);
  #t = inject(TranslationService).t;

  constructor() {
    describePage(() => ({
      title: this.#t("home.title"),
      description: this.#t("descriptions.home"),
    }));
  }

  render() {
    const t = this.#t;
    const { collections, picks, categories } = this.showcase;
    return html`
      <section class="hero">
        <div class="stack">
          <h1>${t("home.title")}</h1>
          <p class="muted">${t("home.lead", { amount: money(this.#charges.freePostageFrom) })}</p>
          <a class="button primary" href=${this.#links.search()}>${t("browse")}</a>
        </div>
        <div class="heap">${HERO.map(sticker)}</div>
      </section>
      <section class="stack">
        <h2>${t("home.picks")}</h2>
        <product-grid .cards=${picks}></product-grid>
      </section>
      <section class="stack">
        <h2>${t("home.collections")}</h2>
        <ul class="collections">
          ${collections.map(({ key, count, glyphs }) =>
            html`
              <li>
                <a href=${this.#links.search({ collection: key })} data-tint=${key}>
                  <span class="trio">${glyphs.map(sticker)}</span>
                  <b>${t(`collections.${key}.name`)}</b>
                  <span class="small muted">${t("stickers", { count })}</span>
                </a>
              </li>
            `
          )}
        </ul>
      </section>
      <section class="stack">
        <h2>${t("home.categories")}</h2>
        <div class="row">
          ${categories.map(({ key, label, count }) =>
            html`
              <a class="chip" href=${this.#links.search({ category: [key] })}>
                ${label} <span class="muted">${count}</span>
              </a>
            `
          )}
        </div>
      </section>
    `;
  }
}
