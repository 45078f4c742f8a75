import { MAIN } from "./build_support.ts";

export const SECRET = "oak-and-ash-4471";

/** An app with data, a cookie, an API and a page for each fault. */
export const CAFE = {
  "index.html": `<!doctype html><html lang="en"><head><title>Café</title>
    <link rel="icon" href="data:,">${MAIN}</head>
    <body><div id="app"></div></body></html>`,
  ".env": `API_KEY=${SECRET}\n`,
  "public/notes.txt": "Steep for three minutes.\n".repeat(200),
  "public/a b/ü.json": { isFound: true },
  "public/guide/index.html": '<a href="next.html">Next</a>',
  "public/assets/own.txt": "not hashed",
  "public/film.mp4": Uint8Array.from({ length: 20_000_000 }, (_, at) => at % 251),
  "public/.env": `API_KEY=${SECRET}\n`,
  "public/.well-known/security.txt": "Contact: us",
  "src/cup.svg": '<svg xmlns="http://www.w3.org/2000/svg"><title>cup</title></svg>',
  "src/seal.svg": '<svg xmlns="http://www.w3.org/2000/svg"><title>seal</title></svg>',
  "src/counts.ts": "export const counts = { loads: 0, renders: 0, waiting: 0, aborted: 0 };",
  "src/about.ts": `import { Component, html } from "@mortise/core";
    @Component({ selector: "about-page" })
    export default class About { render() { return html\`<h1>About us</h1>\`; } }`,
  "server.ts": `
    import { html } from "@mortise/core";
    import { renderToString } from "@mortise/core/server";
    import { counts } from "./src/counts.ts";
    import seal from "./src/seal.svg";
    const routes = {
      "/api/drinks/tea": () => Response.json({ name: "Tea", note: "Hot & green" }),
      "/api/drinks/broken": () => { throw new Error("cannot reach the only-on-the-server store"); },
      "/api/drinks/never": ({ signal }) => new Promise(() => {
        counts.waiting++;
        // workerd ends a request that has nothing left to wait for.
        const timer = setTimeout(() => {}, 60_000);
        signal.addEventListener("abort", () => (counts.aborted++, clearTimeout(timer)));
      }),
      "/api/held": () => new Promise((resolve) => {
        console.log("holding");
        process.once("SIGUSR2", () => resolve(new Response("released")));
      }),
      "/api/me": async (request) => {
        await new Promise((resolve) => setTimeout(resolve, Math.random() * 20));
        return new Response(request.headers.get("cookie"));
      },
      "/api/size": async (request) => {
        const body = await new Request(request).arrayBuffer().catch(() => undefined);
        return Response.json(body?.byteLength ?? "unread");
      },
      "/api/lines": () => new Response(
        new ReadableStream({ start(lines) {
          lines.enqueue(new TextEncoder().encode("first"));
          setTimeout(() => {}, 60_000);
        } }),
        { headers: { "content-type": "text/plain" } },
      ),
      "/api/stray": () => {
        Promise.reject(new Error("stray promise"));
        setTimeout(() => { throw new Error("stray timer"); });
        return new Response("fine");
      },
      "/api/denied": () => new Response("Sign in", { status: 401 }),
      "/api/peek": async ({ body }) => (await body.getReader().read(), new Response("Seen")),
      "/api/used": async () => {
        const response = new Response("once");
        return await response.text(), response;
      },
      "/api/locked": () => {
        const response = new Response("once");
        return response.body.getReader(), response;
      },
      "/api/error": () => Response.error(),
      "/api/url": async (request) => new Response(request.url + await request.text()),
      "/api/tagged": ({ headers }) => headers.has("if-none-match")
        ? new Response(null, { status: 304, headers: { etag: '"v1"' } })
        : new Response("tea ".repeat(500), { headers: { etag: '"v1"', "content-type": "text/html" } }),
      "/api/events": () => new Response(
        new ReadableStream({ start() { setTimeout(() => {}, 60_000); } }),
        { headers: { "content-type": "text/event-stream" } },
      ),
      "/api/text": () => "no response",
      "/api/counts": () => Response.json(counts),
      "/api/seal": () => new Response(seal),
      "/api/markup": async () => new Response(await renderToString(html\`<home-page></home-page>\`)),
    };
    export default {
      fetch(request) {
        const { pathname } = new URL(request.url);
        if (routes[pathname]) return routes[pathname](request);
        if (/^\\/(api|about)/.test(pathname)) return Response.json("no such drink", { status: 404 });
      },
    };`,
  "src/main.ts": `
    import { bootstrap, Component, FETCH, head, html, hydration, inject, Injectable, Prop,
      provideRouter, REQUEST, resource, RESPONSE_HEADERS, State } from "@mortise/core";
    import { counts } from "./counts.ts";
    import cup from "./cup.svg";
    counts.loads++;
    @Injectable() class Visits { count = 0; }
    @Component({ selector: "home-page" })
    class Home {
      visit = ++inject(Visits).count;
      render() {
        counts.renders++;
        return html\`<h1>\${\`Visit \${this.visit}\`}</h1><img src=\${cup}>\`;
      }
    }
    @Component({ selector: "drink-page" })
    class Drink {
      @Prop() name = "";
      @State() cups = 0;
      #fetch = inject(FETCH);
      drink = resource(async ({ signal }) => {
        const response = await this.#fetch(\`/api/drinks/\${this.name}\`, { signal });
        if (!response.ok) throw new Error(\`status \${response.status}\`);
        return await response.json();
      });
      constructor() {
        head(() => ({ title: this.drink.value?.name, meta: { description: this.drink.value?.note } }));
      }
      render() {
        return html\`<h1>\${this.drink.error?.message ?? this.drink.value?.note}</h1>
          <button @click=\${() => this.cups++}>\${\`Cups: \${this.cups}\`}</button>\`;
      }
    }
    @Component({ selector: "me-page" })
    class Me {
      #fetch = inject(FETCH);
      cookie = inject(REQUEST)?.headers.get("cookie");
      me = resource(async ({ signal }) => (await this.#fetch("/api/me", { signal })).text());
      constructor() { inject(RESPONSE_HEADERS)?.set("x-seen", this.cookie ?? ""); }
      render() { return html\`<p>\${this.cookie} \${this.me.value}</p>\`; }
    }
    @Component({ selector: "broken-page" })
    class Broken { render() { throw new Error("the kettle is cracked"); } }
    @Component({ selector: "cafe-shell" })
    class Shell {
      render() {
        return html\`<a href="/about">About</a><a href="/drinks/tea">Tea</a><a href="/me">Me</a>
          <a href="/old">Old</a><mt-outlet></mt-outlet>\`;
      }
    }
    bootstrap({
      plugins: [hydration],
      onError() {},
      providers: [provideRouter([
        { path: "/", component: Home },
        { path: "/about", load: () => import("./about.ts") },
        { path: "/drinks/:name", component: Drink },
        { path: "/me", component: Me },
        { path: "/broken", component: Broken },
        { path: "/old", redirectTo: "/about" },
      ])],
    }).mount(Shell, "#app");`,
};
