import { type Files, text } from "./files.ts";

/** A page with data and a head, and an API route. Only ordering needs a server. */
export const MENU_FILES: Files = {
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

    async function replyIn(response: Response): Promise<string> {
      const body = await response.json().catch(() => null);
      if (typeof body?.message === "string") return body.message;
      // What a host of plain files answers to a POST.
      if ([200, 404, 405, 501].includes(response.status)) {
        return "Orders need server.ts, which this host does not run.";
      }
      return \`The order failed. The server answered \${response.status}.\`;
    }

    @Component({ selector: "menu-page", styles })
    export class MenuPage {
      #fetch = inject(FETCH);

      // What a server has loaded comes with the page, and the browser does not ask for it again.
      menu = resource(async ({ signal }): Promise<Item[]> => {
        const response = await this.#fetch("/menu.json", { signal });
        if (!response.ok) throw new Error(\`The server answered \${response.status}.\`);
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
        this.reply = \`Ordering \${name}…\`;
        const body = JSON.stringify({ name });
        this.reply = await this.#fetch("/api/orders", { method: "POST", body })
          .then(replyIn, () => "The server cannot be reached. Please try again.");
      }

      #status() {
        const { loading, error } = this.menu;
        if (loading) return "Loading…";
        return error ? \`The menu did not load. \${(error as Error).message}\` : this.reply;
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
          <output>\${this.#status()}</output>
        \`;
      }
    }
  `,
};
