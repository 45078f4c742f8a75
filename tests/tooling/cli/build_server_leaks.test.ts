// Two visitors come to one built server, in each runtime, and neither gets what is the other's.
import assert from "node:assert/strict";
import { eventually } from "../../support/dev_server.ts";
import { pageTest } from "../../support/page_test.ts";
import { RUNTIMES, withBuiltServer } from "./build_server_support.ts";
import { MAIN, nodeApps } from "./build_support.ts";

const IMPORTS = `import {
  bootstrap, Component, FETCH, html, hydration, inject, lazy, provideRouter, reactive, REQUEST,
  resource, RESPONSE_HEADERS, signal, token,
} from "@mortise/core";`;

/** A page that stores the name of a visitor who has one, after a wait, and shows what is stored. */
const keeping = (tag, make, field) =>
  `const state = ${make};
  export default Component({ selector: "${tag}" }, class {
    name = inject(REQUEST)?.headers.get("cookie");
    async beforeMount() {
      await new Promise((resolve) => setTimeout(resolve));
      if (this.name) state.${field} = this.name;
    }
    render() { return html\`<p>Hello \${state.${field}}</p>\`; }
  });`;

const nodeApp = await nodeApps("esbuild", "parse5");
const app = nodeApp({
  "index.html": `<!doctype html><html lang="en"><head><title>Shop</title>
    <link rel="icon" href="data:,">${MAIN}</head><body><mt-outlet></mt-outlet></body></html>`,
  "src/stock.ts": `${IMPORTS} export const stock = signal(0);`,
  "src/signal.ts": IMPORTS + keeping("signal-page", 'signal("guest")', "value"),
  "src/data.ts": IMPORTS +
    keeping("data-page", 'reactive({ user: { name: "guest" } })', "user.name"),
  "src/loaded.ts": IMPORTS + keeping("loaded-page", 'signal("guest")', "value"),
  "src/lazy.ts": IMPORTS + keeping("lazy-page", 'signal("guest")', "value"),
  "server.ts": `import { stock } from "./src/stock.ts";
    export default {
      async fetch(request: Request) {
        const { pathname } = new URL(request.url);
        if (pathname === "/api/me") return new Response(request.headers.get("cookie"));
        if (pathname === "/api/renew") return new Response("", { headers: { "set-cookie": "new" } });
        if (pathname !== "/api/restock") return;
        await new Promise((resolve) => setTimeout(resolve));
        return Response.json(++stock.value);
      },
    };`,
  "src/main.ts": `${IMPORTS}
    import { stock } from "./stock.ts";
    import SignalPage from "./signal.ts";
    import DataPage from "./data.ts";
    const CART = token<string[]>("CART");
    const asking = (selector, path, cache, show = (text) => text) =>
      Component({ selector }, class {
        fetch = inject(FETCH);
        answer = resource(async () => (await this.fetch(path)).text());
        constructor() { inject(RESPONSE_HEADERS)?.set("cache-control", cache); }
        render() { return html\`<p>\${show(this.answer.value)}</p>\`; }
      });
    const pages = {
      "/me": asking("me-page", "/api/me", "max-age=60"),
      "/renew": asking("renew-page", "/api/renew", "public, max-age=60"),
      "/stock": asking("stock-page", "/api/restock", "no-store", () => stock.value + " in stock"),
      "/broken": asking("broken-page", "//other.test/", "no-store"),
      "/cart": Component({ selector: "cart-page" }, class {
        cart = inject(CART);
        constructor() { this.cart.push(inject(REQUEST)?.headers.get("cookie")); }
        render() { return html\`<p>\${this.cart.join()}</p>\`; }
      }),
      "/sign-in": Component({ selector: "sign-in" }, class {
        send(event) { event.preventDefault(); document.title = "Sent"; }
        render() {
          return html\`<form @submit=\${this.send}><input name="password" type="password"></form>\`;
        }
      }),
      "/signal": SignalPage,
      "/data": DataPage,
      "/lazy": "lazy-page",
    };
    lazy({ "lazy-page": () => import("./lazy.ts") });
    const router = provideRouter([
      ...Object.entries(pages).map(([path, component]) => ({ path, component })),
      { path: "/loaded", load: () => import("./loaded.ts") },
    ]);
    bootstrap({ providers: [router, { provide: CART, useValue: [] }], plugins: [hydration] });`,
});
await app.build("--server");

const as = (name) => ({ headers: { cookie: name } });

const BEHAVIOURS = {
  async "a personal page, and one that sets a cookie, are for no shared cache"({ get }) {
    for (const path of ["/me", "/renew"]) {
      const response = await get(path, as("ada"));
      assert.equal(response.headers.get("cache-control"), "private, max-age=60", path);
      await response.text();
    }
  },

  async "each visitor has a cart of their own"({ text }) {
    assert.match(await text("/cart", as("ada")), />ada</);
    assert.match(await text("/cart", as("bob")), />bob</);
  },

  async "a page that keeps a visitor in a module fails, and the next visitor sees nothing"(server) {
    for (const path of ["/signal", "/data", "/loaded", "/lazy"]) {
      const response = await server.get(path, as("ada"));
      await response.text();
      assert.match(await server.text(path), /Hello (<!--.*?-->)*guest/, path);
      assert.equal(response.status, 500, path);
      await eventually(server.output, new RegExp(`${path}: the render .*keep it in a service`));
    }
  },

  async "server.ts may write a module's signal, and a page read it"({ text }) {
    assert.equal(await text("/api/restock"), "1");
    assert.match(await text("/stock"), /2 in stock/);
  },

  async "a resource's failure that no view shows is a 500"({ get, output }) {
    const response = await get("/broken");
    await response.text();
    assert.equal(response.status, 500);
    await eventually(output, /<broken-page>: FETCH/);
  },
};

/** With one copy of the server, so that both visitors come to the same modules. */
const withServer = (runtime, use) => withBuiltServer(app, runtime, use, { DENO_JOBS: "1" });

for (const runtime of RUNTIMES) {
  Deno.test(
    runtime,
    { sanitizeOps: false, sanitizeResources: false },
    (test) =>
      withServer(runtime, async (server) => {
        for (const [name, check] of Object.entries(BEHAVIOURS)) {
          await test.step(name, () => check(server));
        }
      }),
  );
}

pageTest(
  "a password that is sent before the script has come reaches no address",
  (page) =>
    withServer("node", async ({ origin }) => {
      const scriptMayCome = Promise.withResolvers();
      const addresses = [];
      await page.setRequestInterception(true);
      page.on("request", async (request) => {
        addresses.push(request.url());
        if (request.url().endsWith(".js")) await scriptMayCome.promise;
        await request.continue();
      });
      const loaded = page.goto(`${origin}/sign-in`);
      const field = await page.waitForSelector(">>> input");
      await field.type("hunter2");
      await field.press("Enter");
      scriptMayCome.resolve();
      await loaded;
      assert.doesNotMatch(addresses.join(), /hunter2/);
      await page.waitForSelector(">>> form:not([method])");
      await field.press("Enter");
      assert.deepEqual([await page.title(), await field.evaluate(({ value }) => value)], [
        "Sent",
        "hunter2",
      ]);
    }),
  { only: "Chromium" },
);

Deno.test("a prerendered page holds its password form, and has its modules to itself", async () => {
  const site = nodeApp({
    "index.html": `<!doctype html><html lang="en"><head>${MAIN}</head><body></body></html>`,
    "src/main.ts": `${IMPORTS}
      const greeting = signal("");
      const SignIn = Component({ selector: "sign-in" }, class {
        ObservedProperties = ["send"];
        beforeMount() { greeting.value = "Welcome"; }
        render() {
          return html\`<form @submit=\${this.send}>\${greeting}<input name="password" type="password"></form>\`;
        }
      });
      bootstrap({ plugins: [hydration] }).mount(SignIn, "body", { send() {} });`,
  });
  await site.build("--prerender");
  assert.match(site.read("dist/index.html"), /<form method="dialog".*Welcome/);
});
