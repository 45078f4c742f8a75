import {
  Component,
  css,
  EventBus,
  html,
  inject,
  nothing,
  Prop,
  provideOrigin,
  Router,
  State,
  TranslationService,
  ViewChild,
} from "@mortise/core";
import { Links } from "../services/links.ts";
import { describePage } from "../services/page_head.ts";
import { REFINED } from "../services/topics.ts";
import { type Query, type Results, SORTS } from "../common/model.ts";
import { deadEnd, icon } from "../widgets/parts.ts";
import "../widgets/controls.ts";
import "../widgets/product_grid.ts";
import "../widgets/search_filters.ts";

const styles = css`
  :host {
    display: grid;
    grid-template-columns: 14.5rem minmax(0, 1fr);
    gap: 1.5rem 3rem;
    align-items: start;
    --most-columns: 4;
    --drawer: min(21rem, 88vw);
  }
  .top {
    grid-column: 1 / -1;
    align-items: end;
    gap: 1rem;
  }
  .top p {
    margin-top: 0.375rem;
  }
  mt-select {
    width: 12.5rem;
  }
  mt-select::part(button) {
    min-height: 2.75rem;
    padding-inline: 1.25rem 1rem;
    border-radius: 2rem;
  }
  [aria-busy="true"] product-grid {
    opacity: 0.5;
    transition: opacity 0.2s 0.15s;
  }
  nav.row {
    justify-content: center;
    margin-top: 1.5rem;
  }
  a.chip[aria-current="page"] {
    border-color: var(--ink);
    background: var(--ink);
    color: var(--paper);
  }
  [aria-busy] {
    grid-column: -2;
  }
  #filters {
    border: 0;
    color: inherit;
  }
  /* A drawer that is open stays one, even if the screen is turned and becomes wide. */
  #filters:popover-open,
  dialog {
    --done-display: flex;
    inset: 0 0 0 auto;
    width: var(--drawer);
    max-width: none;
    height: 100%;
    max-height: none;
    margin: 0;
    padding: 0;
    border: 0;
    background: var(--card);
    color: inherit;
    overscroll-behavior: contain;
    &::backdrop {
      background: #0008;
    }
    & search-filters {
      min-height: 100%;
      padding: 1.25rem;
    }
  }
  /* A popover's backdrop lets a tap through, so this takes it. */
  .beside {
    position: fixed;
    inset: 0 var(--drawer) 0 0;
    border: 0;
    background: none;
  }
  :not(:popover-open) > .beside {
    display: none;
  }
  @media (width >= 50rem) {
    #filters:not(:popover-open) {
      display: block;
      position: static;
      width: auto;
      margin: 0;
      padding: 0;
      overflow: visible;
      background: none;
    }
    :not(:popover-open) > [popovertarget] {
      display: none;
    }
  }
  @media (width < 50rem) {
    :host {
      grid-template-columns: minmax(0, 1fr);
    }
  }
  @media (width < 30rem) {
    .top > .row {
      width: 100%;
    }
    mt-select {
      flex: 1;
      width: auto;
      min-width: 0;
    }
  }
`;

function showModal(dialog: HTMLDialogElement): void {
  dialog.showModal();
}

/** A search, a category or a collection. All of its state is in the address. */
@Component({ selector: "search-page", styles, providers: [provideOrigin("results")] })
export default class SearchPage {
  @Prop({ attribute: false })
  results!: Results;
  @ViewChild("h1")
  private heading!: HTMLElement;
  @State()
  private isFiltering = false;
  #bus = inject(EventBus);
  #links = inject(Links);
  #router = inject(Router);
  #t = inject(TranslationService).t;

  constructor() {
    describePage(() => this.#subject());
  }

  sort({ target }: Event) {
    this.#bus.emit(REFINED, { by: "sort" });
    this.#router.navigateTo(
      this.#links.refine({ sort: (target as HTMLSelectElement).value as Query["sort"] }),
      { replace: true },
    );
  }

  /** The router would leave the focus on the link, which is after all of the new page's stickers. */
  turnPage() {
    this.heading.focus({ preventScroll: true });
  }

  /** The popover is for a page without scripts, since it cannot be modal. */
  openDrawer(event: Event) {
    event.preventDefault();
    this.isFiltering = true;
  }

  #drawer() {
    const close = ({ currentTarget }: Event) => (currentTarget as HTMLDialogElement).close();
    return html`
      <dialog aria-label=${this.#t("filters.title")} ref=${showModal} @done=${close}
        @click=${(event: Event) => event.target === event.currentTarget && close(event)}
        @close=${() => this.isFiltering = false}>
        <search-filters .facets=${this.results.facets}></search-filters>
      </dialog>
    `;
  }

  #pager({ page, pages }: Results) {
    if (pages < 2) return nothing;
    const t = this.#t;
    const link = (to: number, label: unknown, rel?: string) =>
      html`
        <a class="chip" href=${this.#links.refine({ page: to })} rel=${rel ?? nothing}
          aria-current=${to === page && "page"} @click=${this.turnPage}>${label}</a>
      `;
    const near = [...new Set([1, page - 1, page, page + 1, pages])].filter((to) =>
      to >= 1 && to <= pages
    );
    return html`
      <nav class="row" aria-label=${t("results.pages")}>
        ${page > 1 ? link(page - 1, t("results.previous"), "prev") : nothing}
        ${near.map((to, at) =>
          html`${to - near[at - 1] > 1 ? html`<span>…</span>` : nothing}${link(to, to)}`
        )}
        ${page < pages ? link(page + 1, t("results.next"), "next") : nothing}
      </nav>
    `;
  }

  #list() {
    const { total, cards } = this.results;
    if (!total) return deadEnd(this.#t, "🔍", "results.none", this.#links.search());
    return html`<product-grid .cards=${cards}></product-grid>${this.#pager(this.results)}`;
  }

  /** What is listed: a search, a collection, one category, or everything. */
  #subject(): { title: string; description: string } {
    const t = this.#t;
    const { text, collection, category } = this.#links.query();
    if (text) return { title: text, description: t("descriptions.search", { text }) };
    if (collection) {
      const name = t(`collections.${collection}.name`);
      const lead = t(`collections.${collection}.lead`);
      return { title: name, description: t("descriptions.collection", { name, lead }) };
    }
    const chosen = this.results.facets.category.filter(({ key }) => category.includes(key));
    if (chosen.length !== 1) return { title: t("nav.all"), description: t("descriptions.all") };
    const name = chosen[0].label;
    return { title: name, description: t("descriptions.category", { name }) };
  }

  #heading() {
    const { text } = this.#links.query();
    return text ? this.#t("results.for", { text }) : this.#subject().title;
  }

  #summary() {
    const t = this.#t;
    const { text, collection, sort } = this.#links.query();
    const count = t("stickers", { count: this.results.total });
    const lead = collection && ` · ${t(`collections.${collection}.lead`)}`;
    const unfiltered = this.#links.search({ text, collection, sort });
    const clear = html`<span> · <a href=${unfiltered}>${t("filters.clear")}</a></span>`;
    return html`
      <span role="status">${this.#router.pending.value ? t("loading") : count}</span>
      ${lead} ${unfiltered === this.#links.refine({}) ? nothing : clear}
    `;
  }

  #sorter() {
    const t = this.#t;
    const options = SORTS.map((value) => ({ value, label: t(`sorts.${value}`) }));
    const links = options.map(({ value, label }) => {
      const href = this.#links.refine({ sort: value });
      return html`<a class="chip without-script" href=${href}>${label}</a>`;
    });
    const { sort } = this.#links.query();
    return html`
      <mt-select class="with-script" aria-label=${t("results.sort")}
        .options=${options} .value=${sort} @change=${this.sort}></mt-select>
      ${links}
    `;
  }

  render() {
    const t = this.#t;
    return html`
      <div class="top row apart">
        <div>
          <h1 tabindex="-1">${this.#heading()}</h1>
          <p class="muted">${this.#summary()}</p>
        </div>
        <div class="row">
          <button class="button" popovertarget="filters" @click=${this.openDrawer}>
            ${icon("filter")} ${t("filters.title")}
          </button>
          ${this.#sorter()}
        </div>
      </div>
      <section id="filters" popover aria-label=${t("filters.title")}
        @done=${({ currentTarget }: Event) => (currentTarget as HTMLElement).togglePopover(false)}>
        <button class="beside" popovertarget="filters" aria-label=${t("mortise.close")}></button>
        <search-filters .facets=${this.results.facets}></search-filters>
      </section>
      ${this.isFiltering ? this.#drawer() : nothing}
      <div class="stack" aria-busy=${!!this.#router.pending.value}>${this.#list()}</div>
    `;
  }
}
