// A library, written as its author has to for two versions to share a page.
import { Component, html, Prop, scoped, State } from "@mortise/core";

export { define, settled } from "@mortise/core";

/** Does what importing one version does, and returns its public component. */
export function load(version) {
  class Badge extends HTMLElement {
    connectedCallback() {
      this.textContent = `badge${version}`;
    }
  }

  @Component({ selector: "acme-icon", register: false, styles: `:host { order: ${version} }` })
  class Icon {
    @Prop()
    count = 0;
    render() {
      return html`icon${version} ${this.count}`;
    }
  }

  @Component({
    selector: "acme-button",
    register: false,
    elements: scoped({ "acme-icon": Icon, "acme-badge": Badge }),
  })
  class Button {
    @State()
    clicks = 0;
    render() {
      return html`
        <button @click=${() => this.clicks++}>
          <acme-icon count=${this.clicks}></acme-icon>
          <acme-badge></acme-badge>
        </button>
      `;
    }
  }
  return Button;
}
