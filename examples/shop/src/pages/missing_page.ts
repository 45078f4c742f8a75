import { Component, html, inject, TranslationService } from "@mortise/core";
import { Links } from "../services/links.ts";
import { describePage } from "../services/page_head.ts";
import { deadEnd } from "../widgets/parts.ts";

@Component({ selector: "missing-page" })
export default class MissingPage {
  #links = inject(Links);
  #t = inject(TranslationService).t;

  constructor() {
    describePage(() => ({
      title: this.#t("missing.title"),
      description: this.#t("descriptions.missing"),
    }));
  }

  render() {
    return html`
      <h1 class="hidden">${this.#t("missing.title")}</h1>
      ${deadEnd(this.#t, "🙈", "missing", this.#links.search())}
    `;
  }
}
