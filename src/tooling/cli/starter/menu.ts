import { type Files, text } from "./files.ts";

/** A page with data and a head, and an API route. Only ordering needs a server. */
export function menuFiles(): Files {
  return {
    "public/menu.json": text`
      [
        { "name": "Green tea", "note": "Grassy and light" },
        { "name": "Seed cake", "note": "With caraway" },
        { "name": "Scone", "note": "Still warm" }
      ]
    `,
    "server.ts": text`
      // The server asks this first, and \`undefined\` passes a request on to the files and the pages.
      // None of it reaches a browser.
      export default {
        async fetch(request: Request) {
          const { pathname } = new URL(request.url);
          if (pathname !== "/api/orders" || request.method !== "POST") return;

          const order = await request.json().catch(() => null);
          if (typeof order?.name !== "string") {
            return Response.json({ message: "An order needs a name." }, { status: 400 });
          }
          return Response.json({ message: \`\${order.name} is on its way.\` });
        },
      };
    `,
    "src/menu_page.ts": text`
      import { Component, FETCH, head, html, inject, resource, State } from "@mortise/core";
      import styles from "./prose.css" with { type: "text" };

      interface Item {
        name: string;
        note: string;
      }

      @Component({ selector: "menu-page", styles })
      export class MenuPage {
        #fetch = inject(FETCH);

        // What a server has loaded comes with the page, and the browser does not ask for it again.
        menu = resource(async ({ signal }): Promise<Item[]> => {
          const response = await this.#fetch("/menu.json", { signal });
          return await response.json();
        });

        @State()
        private reply = "";

        constructor() {
          head(() => ({
            title: "Menu",
            meta: { description: this.menu.value?.map((item) => item.name).join(", ") },
          }));
        }

        async #order({ name }: Item) {
          try {
            const body = JSON.stringify({ name });
            const response = await this.#fetch("/api/orders", { method: "POST", body });
            this.reply = (await response.json()).message;
          } catch {
            this.reply = "Orders need server.ts: run the task dev:server, or build:server and start.";
          }
        }

        #row(item: Item) {
          return html\`
            <li>
              <b>\${item.name}</b>
              <span>\${item.note}</span>
              <button @click=\${() => this.#order(item)}>Order</button>
            </li>
          \`;
        }

        render() {
          return html\`
            <h1>Menu</h1>
            <p>This page loads its data, and <code>server.ts</code> takes the orders.</p>
            <ul>\${this.menu.value?.map((item) => this.#row(item))}</ul>
            <output>\${this.menu.error ? "The menu did not load." : this.reply}</output>
          \`;
        }
      }
    `,
  };
}
