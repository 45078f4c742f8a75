import {
  Component,
  css,
  html,
  inject,
  nothing,
  Renderer,
  REQUEST,
  Router,
  State,
  TranslationService,
} from "@mortise/core";
import { LANGUAGE, languageInPath } from "../services/language.ts";
import { setSecurityHeaders } from "../services/security_headers.ts";
import { Store } from "../services/store.ts";
import { Tracker } from "../services/tracker.ts";
import { theme } from "../theme.ts";
import "../pages/error_page.ts";
import "./shop_footer.ts";
import "./shop_header.ts";

const MESSAGES = {
  en: () => import("../messages/en.ts"),
  fr: () => import("../messages/fr.ts"),
  de: () => import("../messages/de.ts"),
};

const layout = css`
  shop-app {
    display: grid;
    grid-template: auto 1fr auto / minmax(0, 1fr);
    min-height: 100dvh;
  }
  .page {
    width: min(76rem, 100% - clamp(2rem, 6vw, 4rem));
    margin-inline: auto;
  }
  main.page {
    padding-block: clamp(1.25rem, 3vw, 2.25rem) 4.5rem;
    outline: none;
  }
  /* It comes late, so that a quick page shows none. */
  progress {
    position: fixed;
    z-index: 3;
    inset: 0 0 auto;
    width: 100%;
    height: 0.5rem;
    accent-color: var(--accent);
    transition: opacity 0.2s 0.15s;
    @starting-style {
      opacity: 0;
    }
  }
  .skip {
    position: absolute;
    z-index: 3;
    margin: 0.5rem;
    &:not(:focus-within) {
      translate: 0 -5rem;
    }
  }
`;

@Component({ selector: "shop-app", root: true, shadow: false, styles: [theme, layout] })
export class ShopApp {
  #translations = inject(TranslationService);
  #language = inject(LANGUAGE);
  #store = inject(Store);
  #renderer = inject(Renderer);
  #router = inject(Router);
  #request = inject(REQUEST);
  /** A missing picture or API address that is opened in a browser lies outside the router's base. */
  @State()
  private isLost = !languageInPath(this.#request);

  constructor() {
    setSecurityHeaders();
    // A service is made when it is first asked for, and this one must hear the first event.
    inject(Tracker);
    this.#translations.setTranslate(MESSAGES[this.#language], this.#language);
    this.#translations.setLanguage(this.#language);
  }

  mount() {
    const locate = () => this.isLost = !languageInPath(this.#request);
    this.#renderer.subscribe(this.#router.current, locate);
    // `current` does not change when Back leaves the base.
    this.#renderer.listen(globalThis, "popstate", locate);
  }

  render() {
    const { t } = this.#translations;
    const warning = html`<p class="warning" role="alert">${t("notSaved")}</p>`;
    return html`
      <nav class="skip" aria-label=${t("nav.skip")}>
        <a class="button primary" href="#main">${t("nav.skip")}</a>
      </nav>
      <shop-header></shop-header>
      <main class="page stack" id="main" tabindex="-1">
        <progress aria-label=${t("loading")} ?hidden=${!this.#router.pending.value}></progress>
        ${this.#store.hasFailed.value ? warning : nothing}
        ${this.isLost ? html`<error-page></error-page>` : nothing}
        <mt-outlet></mt-outlet>
      </main>
      <shop-footer></shop-footer>
    `;
  }
}
