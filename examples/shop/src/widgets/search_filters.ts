import {
  BeforeRender,
  Component,
  computed,
  css,
  each,
  EventBus,
  html,
  inject,
  model,
  nothing,
  Prop,
  reactive,
  Renderer,
  Router,
  TranslationService,
} from "@mortise/core";
import { Links } from "../services/links.ts";
import { REFINED } from "../services/topics.ts";
import type { Facet, Query, Results } from "../common/model.ts";
import { icon } from "./parts.ts";

const styles = css`
  h2,
  legend {
    margin-bottom: 0.5rem;
    padding: 0;
    font-size: 0.9375rem;
    font-weight: 700;
    letter-spacing: 0;
  }
  a {
    display: flex;
    align-items: center;
    gap: 0.625rem;
    padding: 0.375rem 0;
    font-size: 0.9375rem;
    text-decoration: none;
    &:hover {
      color: var(--accent);
    }
  }
  a .muted {
    margin-left: auto;
    font-variant-numeric: tabular-nums;
  }
  .box {
    display: flex;
    border: 1px solid var(--edge);
    border-radius: 0.375rem;
    & .icon {
      width: 1.125rem;
      height: 1.125rem;
      visibility: hidden;
    }
  }
  [aria-current="true"] {
    font-weight: 600;
    & .box {
      border-color: var(--accent);
      background: var(--accent);
      color: var(--on-accent);
    }
    & .icon {
      visibility: visible;
    }
  }
  fieldset {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.625rem;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset .button {
    grid-column: 1 / -1;
  }
  .button.done {
    display: var(--done-display, none);
  }
`;

/**
 * Facets are links and the price is a form, so both work without scripts. A drawer sets
 * `--done-display` to show the button that ends it, and hears `done`.
 */
@Component({ selector: "search-filters", styles })
export class SearchFilters {
  @Prop({ attribute: false })
  facets!: Results["facets"];
  #bus = inject(EventBus);
  #links = inject(Links);
  #renderer = inject(Renderer);
  #router = inject(Router);
  #t = inject(TranslationService).t;
  #price = reactive({ min: "", max: "" });
  /** The control that has started a navigation. */
  #used: Element | undefined;

  constructor() {
    // An amount that was typed and not applied must not stay, and pass for a filter.
    this.#renderer.subscribe(computed(() => this.#links.search(this.#links.query())), () => {
      const { min, max } = this.#links.query().price;
      Object.assign(this.#price, { min: `${min ?? ""}`, max: `${max ?? ""}` });
    });
  }

  /** New facets may move the control that was used, so the window follows it. */
  @BeforeRender("facets")
  keepInPlace() {
    const control = this.#used;
    this.#used = undefined;
    if (!control) return;
    const { top } = control.getBoundingClientRect();
    requestAnimationFrame(() => {
      if (control.isConnected) scrollBy(0, control.getBoundingClientRect().top - top);
    });
  }

  #noteUse(by: string, { currentTarget }: Event) {
    this.#used = currentTarget as Element;
    this.#bus.emit(REFINED, { by });
  }

  submit(event: SubmitEvent) {
    event.preventDefault();
    if (event.submitter?.matches(".done")) this.#renderer.emitEvent("done");
    const { min = "", max = "" } = this.#links.query().price;
    if (`${min}` === `${this.#price.min}` && `${max}` === `${this.#price.max}`) return;
    const fields = [...new FormData(event.target as HTMLFormElement)] as string[][];
    this.#noteUse("price", event);
    this.#router.navigateTo(`?${new URLSearchParams(fields)}`, { scroll: false });
  }

  #choice(by: string, label: string, isChosen: boolean, change: Partial<Query>, count?: number) {
    return html`
      <a href=${this.#links.refine(change)} aria-current=${isChosen} data-keep-scroll
        @click=${(event: Event) => this.#noteUse(by, event)}>
        <span class="box">${icon("check")}</span> ${label} <span class="small muted">${count}</span>
      </a>
    `;
  }

  #facet(name: keyof Results["facets"]) {
    if (!this.facets[name].length) return nothing;
    const chosen = this.#links.query()[name];
    const row = ({ key, label, count }: Facet) => {
      const isChosen = chosen.includes(key);
      const next = isChosen ? chosen.filter((other) => other !== key) : [...chosen, key];
      // Themes belong to categories, so other categories start without any.
      const change = { theme: [], [name]: next };
      return html`<li>${this.#choice(name, label, isChosen, change, count)}</li>`;
    };
    return html`
      <div>
        <h2>${this.#t(`filters.${name}`)}</h2>
        <ul>${each(this.facets[name], ({ key }) => key, row)}</ul>
      </div>
    `;
  }

  render() {
    const t = this.#t;
    const { tones } = this.#links.query();
    const [action, rest] = this.#links.refine({ price: {} }).split("?");
    return html`
      <div class="stack">
        <button class="button primary done" form="price">${t("filters.done")}</button>
        ${this.#facet("category")} ${this.#facet("theme")}
        <div>
          <h2>${t("filters.options")}</h2>
          ${this.#choice("tones", t("filters.tones"), tones, { tones: !tones })}
        </div>
        <form id="price" action=${action} @submit=${this.submit}>
          ${[...new URLSearchParams(rest)].map(([name, value]) =>
            html`<input type="hidden" name=${name} value=${value}>`
          )}
          <fieldset>
            <legend>${t("filters.price")}</legend>
            ${(["min", "max"] as const).map((end) =>
              html`
                <label class="small muted">
                  ${t(`filters.${end}`)}
                  <input class="input" type="number" min="0" step="0.01" name=${end}
                    ${model(this.#price, end)}>
                </label>
              `
            )}
            <button class="button">${t("filters.apply")}</button>
          </fieldset>
        </form>
      </div>
    `;
  }
}
