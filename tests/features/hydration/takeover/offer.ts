import { Component, head, html, signal } from "@mortise/core";

Component(
  { selector: "offer-text" },
  class {
    text = signal("Half price");
    render = () => html`<button @click=${() => this.text.value = "Sold out"}>Buy</button>`;
    constructor() {
      head(() => ({ title: "Offer", meta: { description: this.text.value } }));
    }
  },
);

Component(
  { selector: "sleepy-offer" },
  class {
    render = () => html`<offer-text></offer-text>`;
  },
);
