// Small templates that several components share.
import { html, pipes, type TemplateResult, type TranslationService } from "@mortise/core";
import { CURRENCY } from "../common/model.ts";
import { picturePath } from "../common/pictures.ts";

type Translate = TranslationService["t"];

const ICONS = {
  bag: "M5 8h14l1 13H4zM9 11V6a3 3 0 0 1 6 0v5",
  check: "m5 13 4 4L19 7",
  clock: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7v5l3 2",
  close: "M6 6l12 12M18 6 6 18",
  filter: "M4 7h16M7 12h10M10 17h4",
  minus: "M5 12h14",
  plug: "M9 3v5M15 3v5M6 8h12v3a6 6 0 0 1-12 0zM12 17v4",
  plus: "M12 5v14M5 12h14",
  search: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14m5 12 5 5",
};

export function icon(name: keyof typeof ICONS): TemplateResult {
  return html`
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d=${ICONS[name]}></path>
    </svg>
  `;
}

export function money(cents: number): string {
  return pipes.currency(cents / 100, CURRENCY);
}

/** A picture, not text: its name is always beside it. */
export function sticker(glyph: string): TemplateResult {
  return html`<img class="sticker" src=${picturePath(glyph)} alt="">`;
}

/** Fills a page that has nothing to show. `key` has the messages `heading` and `hint`. */
export function message(
  t: Translate,
  picture: TemplateResult,
  key: string,
  action: unknown,
): TemplateResult {
  return html`
    <div class="message">
      ${picture}
      <h2>${t(`${key}.heading`)}</h2>
      <p class="muted">${t(`${key}.hint`)}</p>
      ${action}
    </div>
  `;
}

/** The same, with a way back to the stickers. */
export function deadEnd(t: Translate, glyph: string, key: string, href: string): TemplateResult {
  const link = html`<a class="button primary" href=${href}>${t("browse")}</a>`;
  return message(t, sticker(glyph), key, link);
}

/** Stands in for what only the browser knows. */
export function awaitingBrowser(t: Translate): TemplateResult {
  return html`
    <p class="message muted with-script">${t("loading")}</p>
    <p class="warning without-script">${t("needsScript")}</p>
  `;
}
