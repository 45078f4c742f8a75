import { Component, css, html, inject, Router, TranslationService } from "@mortise/core";
import { ModalService } from "@mortise/core/ui";
import { LANGUAGE } from "../services/language.ts";
import { LANGUAGES } from "../common/model.ts";

const SOURCES = {
  emojibase: "https://github.com/milesj/emojibase",
  cldr: "https://cldr.unicode.org/",
  twemoji: "https://github.com/jdecked/twemoji",
  licence: "https://creativecommons.org/licenses/by/4.0/",
};

const styles = css`
  :host {
    border-top: 1px solid var(--line);
    background: var(--card);
  }
  footer.row {
    align-items: start;
    gap: 1.5rem 4rem;
    padding-block: 2.5rem;
  }
  .stack {
    gap: 0.5rem;
    max-width: 38rem;
    justify-items: start;
  }
  [aria-current="true"] {
    border-color: var(--ink);
    font-weight: 700;
  }
`;

@Component({ selector: "shop-footer", styles })
export class ShopFooter {
  #translations = inject(TranslationService);
  #language = inject(LANGUAGE);
  #modals = inject(ModalService);
  #router = inject(Router);

  async showActivity() {
    await import("./activity_log.ts");
    this.#modals.open({
      title: this.#translations.t("activity.title"),
      content: html`<activity-log></activity-log>`,
    });
  }

  render() {
    const { t } = this.#translations;
    // A server never sees the fragment, so a link with it would not match the server's.
    const [url] = this.#router.current.value.url.split("#");
    return html`
      <footer class="page row apart small">
        <div class="stack">
          <p><b>${t("footer.demo")}</b></p>
          <p class="muted">${this.#translations.html("footer.credit", SOURCES)}</p>
          <p class="muted">${this.#translations.html("footer.pictures", SOURCES)}</p>
          <button class="link muted with-script" @click=${this.showActivity}>
            ${t("activity.title")}
          </button>
        </div>
        <nav class="row" aria-label=${t("footer.language")}>
          ${Object.entries(LANGUAGES).map(([tag, name]) =>
            html`
              <a class="chip" href="/language/${tag}${url}" lang=${tag} hreflang=${tag}
                aria-current=${tag === this.#language}>${name}</a>
            `
          )}
        </nav>
      </footer>
    `;
  }
}
