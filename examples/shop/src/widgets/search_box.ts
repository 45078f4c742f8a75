import {
  Component,
  computed,
  css,
  EventBus,
  html,
  inject,
  model,
  nothing,
  Renderer,
  resource,
  Router,
  signal,
  State,
  TranslationService,
} from "@mortise/core";
import { Api } from "../services/api.ts";
import { Links } from "../services/links.ts";
import { RecentSearches } from "../services/recent_searches.ts";
import { OPENED, SEARCHED } from "../services/topics.ts";
import { MAX_TEXT } from "../common/model.ts";
import { icon, sticker } from "./parts.ts";

const TYPING_PAUSE = 120;

interface Option {
  picture: unknown;
  label: string;
  choose(): void;
}

const styles = css`
  form {
    position: relative;
  }
  input.input {
    padding: 0 3rem 0 1.25rem;
    border-radius: 2rem;
  }
  input::placeholder {
    color: var(--muted);
  }
  button {
    position: absolute;
    inset: 0.25rem 0.25rem auto auto;
    background: var(--ink);
    color: var(--paper);
  }
  .panel {
    position: absolute;
    z-index: 2;
    inset: calc(100% + 0.5rem) 0 auto;
    padding: 0.5rem;
    box-shadow: var(--shadow);
  }
  .panel p {
    padding: 0.25rem 0.75rem;
  }
  li {
    display: flex;
    align-items: center;
    gap: 0.75rem;
    padding: 0.625rem 0.75rem;
    border-radius: 0.75rem;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  li:hover,
  [aria-selected="true"] {
    background: var(--tint);
  }
  [aria-selected="true"] {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .sticker {
    font-size: 1.375rem;
  }
`;

/** A combobox of recent terms, or of suggestions for what is typed. Without scripts it is a form. */
@Component({ selector: "search-box", styles })
export class SearchBox {
  @State()
  private isOpen = false;
  @State()
  private active = -1;
  #api = inject(Api);
  #bus = inject(EventBus);
  #links = inject(Links);
  #recent = inject(RecentSearches);
  #router = inject(Router);
  #t = inject(TranslationService).t;
  #text = signal(this.#links.query().text);
  #wanted = computed(() => this.isOpen ? this.#text.value.trim() : "");
  #suggestions = resource(async ({ signal }) => {
    const text = this.#wanted.value;
    if (!text) return;
    await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE));
    return { text, cards: await this.#api.suggestions(text, signal) };
  });

  constructor() {
    const searched = computed(() => this.#links.query().text);
    inject(Renderer).subscribe(searched, (text) => this.#text.value = text);
  }

  get #options(): Option[] {
    if (!this.isOpen) return [];
    if (this.#wanted.value) {
      // A resource keeps its last value while it loads the next.
      const { value, error } = this.#suggestions;
      if (error || value?.text !== this.#wanted.value) return [];
      return value.cards.map((card) => ({
        picture: sticker(card.glyph),
        label: card.name,
        choose: () => {
          this.#recent.add(this.#wanted.value);
          this.#bus.emit(OPENED, { sku: card.sku });
          this.#go(this.#links.product(card));
        },
      }));
    }
    const terms = this.#recent.terms.value;
    const options = terms.map((label) => ({
      picture: icon("clock"),
      label,
      choose: () => this.#search(label),
    }));
    const forget = {
      picture: icon("close"),
      label: this.#t("search.forget"),
      choose: () => this.#recent.clear(),
    };
    return terms.length ? [...options, forget] : [];
  }

  #search(text: string) {
    if (text) this.#recent.add(text);
    this.#text.value = text;
    this.#bus.emit(SEARCHED, { text });
    this.#go(this.#links.search({ text }));
  }

  #go(url: string) {
    this.close();
    this.#router.navigateTo(url);
  }

  open() {
    this.isOpen = true;
    this.active = -1;
  }

  close() {
    this.isOpen = false;
    this.active = -1;
  }

  submit(event: Event) {
    event.preventDefault();
    const option = this.#options[this.active];
    if (option) option.choose();
    else this.#search(this.#text.value.trim());
  }

  onKey(event: KeyboardEvent) {
    if (event.isComposing) return;
    if (event.key === "Escape") return this.close();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    this.isOpen = true;
    // The input itself is one more stop, at -1.
    const stops = this.#options.length + 1;
    this.active = (this.active + 1 + step + stops) % stops - 1;
  }

  render() {
    const t = this.#t;
    const options = this.#options;
    const heading = t(this.#wanted.value ? "search.suggestions" : "search.recent");
    return html`
      <form role="search" action=${this.#links.search()} @submit=${this.submit}>
        <input class="input" name="text" role="combobox" autocomplete="off" enterkeyhint="search"
          maxlength=${MAX_TEXT} aria-label=${t("search.label")} placeholder=${t("search.hint")}
          aria-autocomplete="list" aria-controls="options" aria-expanded=${options.length > 0}
          aria-activedescendant=${options[this.active] ? `option-${this.active}` : nothing}
          ${model(this.#text)} @focus=${this.open} @click=${this.open} @input=${this.open}
          @blur=${this.close} @keydown=${this.onKey}>
        <button class="round" aria-label=${t("search.submit")}>${icon("search")}</button>
        <div class="panel" ?hidden=${!options.length}
          @mousedown=${(event: Event) => event.preventDefault()}>
          <p class="small muted" id="heading">${heading}</p>
          <ul role="listbox" id="options" aria-labelledby="heading">
            ${options.map(({ picture, label, choose }, at) =>
              html`
                <li role="option" id="option-${at}" aria-selected=${at === this.active}
                  @click=${choose}>${picture} ${label}</li>
              `
            )}
          </ul>
        </div>
      </form>
    `;
  }
}
