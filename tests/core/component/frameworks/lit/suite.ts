import { frameworkTests } from "../contract.ts";
import { html, LitElement, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";

function children({ title, word, items }) {
  return html`
    ${title ? html`<b slot="title">${title}</b>` : nothing}
    <p>${word}</p>
    ${list(items)}
  `;
}

function list(items) {
  return repeat(items, (item) => item, (item) => html`<i>${item}</i>`);
}

const VIEWS = {
  card: ({ label, count, open, rows, user, tags, hear }) =>
    html`
      <user-card label=${label} count=${count} ?open=${open} max-rows=${rows ?? nothing}
        .userData=${user} .tags=${tags}
        @lowerevent=${hear} @kebab-event=${hear} @camelEvent=${hear} @CAPSevent=${hear}
        @PascalEvent=${hear}></user-card>
    `,
  literal: () => html`<user-card count="3" open></user-card>`,
  meter: ({ count, rows, label }) =>
    html`
      <inch-scope>
        <level-meter .value=${count} .max=${rows} .note=${label}></level-meter>
      </inch-scope>
    `,
  shadow: (state) => html`<shadow-panel>${children(state)}</shadow-panel>`,
  light: (state) => html`<light-panel>${children(state)}</light-panel>`,
  wrapped: ({ title, word, items }) =>
    html`
      <light-panel>
        <div slot="title">${title ? html`<b>${title}</b>` : nothing}</div>
        <div>${word}${list(items)}</div>
      </light-panel>
    `,
  text: ({ word }) => html`<light-panel>${word}</light-panel>`,
};

class LitApp extends LitElement {
  static properties = { state: { attribute: false } };

  render() {
    return this.state && VIEWS[this.state.view](this.state);
  }
}
customElements.define("lit-app", LitApp);

frameworkTests((container) => {
  const app = container.appendChild(new LitApp());
  return {
    root: app.shadowRoot,
    show: (state) => Object.assign(app, { state }).updateComplete,
    stop: () => app.remove(),
  };
});
