// A site whose pages have heads. The server renders it, and the browser hydrates it.
import { Component, FETCH, head, html, inject, Prop, provideRouter, resource } from "@mortise/core";

@Component({ selector: "drink-page" })
class DrinkPage {
  @Prop()
  name = "";
  #fetch = inject(FETCH);
  note = resource(async ({ signal }) =>
    (await this.#fetch(`/api/${this.name}`, { signal })).text()
  );

  constructor() {
    head(() => ({
      title: this.name,
      meta: { description: this.note.value, "og:type": "product" },
      jsonLd: { name: this.name },
    }));
  }

  render = () => html`<a href="/">Home</a> <a id="tea" href="/tea">Tea</a>`;
}

export const router = provideRouter([{ path: "/" }, {
  path: "/:name",
  component: DrinkPage,
  title: "A drink",
}]);
