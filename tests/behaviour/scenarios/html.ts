// deno-fmt-ignore-file
import { each, html, model, nothing, svg } from "@mortise/core";

export const HTML = {
  conditions: {
    render() {
      return html`<section>
        ${this.isOpen.value ? html`<p>open</p>` : nothing}
        <input>
        ${this.count.value ? html`<b>${this.count.value}</b>` : html`<i>none</i>`}
      </section>`;
    },
  },
  "keyed lists": {
    render() {
      const row = (user) => html`<li title=${user.name}>${user.id}</li>`;
      return html`<ul>${each(this.users, (user) => user.id, row)}</ul>`;
    },
  },
  events: {
    render() {
      return html`<button @click=${this.hear} @colorChange=${this.hear}>${this.heard}</button>`;
    },
  },
  "two-way input": {
    render() {
      return html`<input ${model(this.name)}><p>${this.name}</p>`;
    },
  },
  SVG: {
    render() {
      return html`<svg viewBox="0 0 9 9">
        ${this.radii.value.map((radius) => svg`<a><circle r=${radius} /></a>`)}
        <foreignObject><p>text</p></foreignObject>
      </svg>`;
    },
  },
  signals: {
    render() {
      return html`<button title=${this.label} ?disabled=${this.isBusy}>${this.label}</button>`;
    },
  },
};
