import { Component, html, inject, Prop, TranslationService } from "@mortise/core";
import { Links } from "../services/links.ts";
import { describePage } from "../services/page_head.ts";
import { deadEnd, icon, message } from "../widgets/parts.ts";

/** The router's `message` is in English, so this chooses its own words by the status. */
@Component({ selector: "error-page" })
export class ErrorPage {
  @Prop()
  status = 404;
  #links = inject(Links);
  #t = inject(TranslationService).t;

  constructor() {
    describePage(() => this.#summary());
  }

  #summary() {
    const t = this.#t;
    return this.status === 404
      ? { title: t("missing.title"), description: t("descriptions.missing") }
      : { title: t("failure.heading"), description: t("failure.hint") };
  }

  #failure() {
    const t = this.#t;
    // An empty `href` is this address, so trying again needs no script.
    const retry = html`<a class="button" href="" aria-current="false">${t("failure.retry")}</a>`;
    // The server may be out of reach, and its pictures with it.
    return html`<div role="alert">${message(t, icon("plug"), "failure", retry)}</div>`;
  }

  render() {
    return html`
      <h1 class="hidden">${this.#summary().title}</h1>
      ${this.status === 404
        ? deadEnd(this.#t, "🙈", "missing", this.#links.search())
        : this.#failure()}
    `;
  }
}
