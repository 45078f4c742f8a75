import { Component, css, html, inject, TranslationService } from "@mortise/core";
import { Tracker } from "../services/tracker.ts";

const styles = css`
  table {
    width: 100%;
    border-collapse: collapse;
    text-align: start;
  }
  th,
  td {
    padding: 0.5rem 0.75rem 0.5rem 0;
    border-top: 1px solid var(--line);
    text-align: start;
    vertical-align: top;
  }
  code {
    display: block;
    overflow-wrap: anywhere;
  }
`;

/** Shows a shopper what the tracker has recorded. */
@Component({ selector: "activity-log", styles })
export class ActivityLog {
  #tracker = inject(Tracker);
  #t = inject(TranslationService).t;

  render() {
    const t = this.#t;
    const events = this.#tracker.events.value;
    if (!events.length) return html`<p class="muted">${t("activity.none")}</p>`;
    return html`
      <table class="small">
        <thead>
          <tr>
            <th>${t("activity.event")}</th>
            <th>${t("activity.widget")}</th>
          </tr>
        </thead>
        <tbody>
          ${events.map(({ topic, payload, tag, origin }) =>
            html`
              <tr>
                <td>${topic} <code class="muted">${JSON.stringify(payload)}</code></td>
                <td>${origin} <code class="muted">${tag}</code></td>
              </tr>
            `
          )}
        </tbody>
      </table>
    `;
  }
}
