import { type Files, text } from "./files.ts";

/** A page with data, a head and a form, and an API route. Only ordering needs a server. */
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
  "src/menu.ts": text`
    import { fail, FETCH, inject } from "@mortise/core";

    export interface Item {
      name: string;
      note: string;
    }

    // What a server has loaded comes with the page, and the browser does not ask for it again.
    export async function loadMenu(): Promise<Item[]> {
      const response = await inject(FETCH)("/menu.json");
      return response.ok ? await response.json() : fail(503, "The menu did not load");
    }
  `,
  "src/menu_page.ts": text`
    import { Component, FETCH, head, html, inject, model, Prop, signal, useForm } from "@mortise/core";
    import type { Item } from "./menu.ts";
    import styles from "./prose.css" with { type: "text" };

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
      @Prop()
      menu: Item[] = [];

      #fetch = inject(FETCH);
      #form = useForm({ name: "" });
      #reply = signal("");

      constructor() {
        head(() => ({ meta: { description: this.menu.map((item) => item.name).join(", ") } }));
      }

      async #order(order: { name: string }) {
        const body = JSON.stringify(order);
        this.#reply.value = await this.#fetch("/api/orders", { method: "POST", body })
          .then(replyIn, () => "The server cannot be reached. Please try again.");
      }

      #choice({ name, note }: Item) {
        return html\`
          <label>
            <input type="radio" name="name" value=\${name} required \${model(this.#form.fields, "name")}>
            <b>\${name}</b> <span>\${note}</span>
          </label>
        \`;
      }

      render() {
        return html\`
          <h1>Menu</h1>
          <p>This page's route loads its data, and <code>server.ts</code> takes the orders.</p>
          <form @submit=\${this.#form.submit(this.#order)}>
            \${this.menu.map((item) => this.#choice(item))}
            <button>Order</button>
            <output>\${this.#form.submitting ? "Ordering…" : this.#reply.value}</output>
          </form>
        \`;
      }
    }
  `,
};
