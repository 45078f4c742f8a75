// `mortise dev --server`, and what a browser gets with and without it.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import process from "node:process";
import { eventually, textAt } from "../../support/dev_server.ts";
import { pageTest } from "../../support/page_test.ts";
import { createApp, errorsAt, get, PAGE, RUNTIMES, scriptAt } from "./dev_support.ts";

const FILES = {
  "index.html": `${PAGE}<img src="/mark.svg"><tea-page></tea-page>`,
  "mark.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "cup.svg": '<svg xmlns="http://www.w3.org/2000/svg" id="cup"/>',
  "public/notes.txt": "Notes",
  ".env": "PUBLIC_SHOP=Leaf\nTOKEN=hunter2",
  "main.ts": `import { bootstrap, hydration } from "@mortise/core";
    import "./page.ts";
    bootstrap({ plugins: [hydration] });`,
  "page.ts":
    `import { Component, FETCH, head, html, inject, REQUEST, resource, State } from "@mortise/core";
    import cup from "./cup.svg";
    @Component({ selector: "tea-page" })
    class TeaPage {
      @State() count = 0;
      #fetch = inject(FETCH);
      tea = resource(async ({ signal }) => (await this.#fetch("/api/tea", { signal })).text());
      constructor() {
        head(() => ({ title: import.meta.env.PUBLIC_SHOP }));
        if (inject(REQUEST)?.url.endsWith("/broken")) throw new Error("spilt");
      }
      render() {
        const text = \`Cups of \${this.tea.value}: \${this.count}\`;
        return html\`<img src=\${cup}><button @click=\${() => this.count++}>\${text}</button>\`;
      }
    }`,
  "server.ts": `import process from "node:process";
    import { tea } from "./db/teas.ts";
    export default {
      async fetch(request: Request) {
        const { pathname } = new URL(request.url);
        if (pathname === "/api/tea") return new Response(tea + (request.headers.get("cookie") ?? ""));
        if (pathname === "/api/echo") return new Response(request.url + await request.text());
        if (pathname === "/api/token") return new Response(process.env.TOKEN ?? "none");
        if (pathname === "/api/pid") return new Response(String(process.pid));
        if (pathname === "/api/throw") throw new Error("no kettle");
        if (pathname === "/api/stray") Promise.reject(new Error("stray"));
        if (pathname === "/api/exit") process.exit(3);
      },
    }; // PRIVATE`,
  "db/teas.ts": 'export const tea = "sencha"; // PRIVATE',
};

const HTML = { accept: "text/html" };

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function assertPrivate(url, paths) {
  for (const path of paths) assert.doesNotMatch((await get(url, path)).body, /PRIVATE/, path);
}

for (const [runtime, create] of RUNTIMES) {
  Deno.test(`${runtime}: it answers as the built server does, and outlives the server's faults`, async () => {
    const app = await create(FILES);
    await app.serve(async ({ url, output }) => {
      const text = async (...request) => (await get(url, ...request)).body;
      const page = await text("/", { cookie: "a=1" });
      assert.match(page, /<title[^>]*>Leaf<.*Cups of senchaa=1: 0/s);
      assert.match(await text(/src="([^"]*cup-[^"]*)"/.exec(page)[1]), /id="cup"/);
      assert.equal(await text("/notes.txt"), "Notes");
      assert.match(await text("/mark.svg"), /^<svg/);
      const echo = await fetch(`${url}api/echo?a`, { method: "PUT", body: "!" });
      assert.equal(await echo.text(), `${url}api/echo?a!`);
      assert.equal((await get(url, "/", { host: "site.invalid" })).status, 403);
      const posts = [
        [{ origin: new URL(url).origin }, 200],
        [{ origin: new URL(url).origin, "sec-fetch-site": "same-origin" }, 200],
        [{ origin: "http://site.invalid" }, 403],
        [{ origin: "http://site.invalid", "sec-fetch-site": "cross-site" }, 403],
      ];
      for (const [headers, status] of posts) {
        assert.equal((await get(url, "/api/echo", headers, "POST")).status, status);
      }
      const script = /src="([^"]*main-[^"]*)"/.exec(page)[1];
      await assertPrivate(url, [
        "/server.ts",
        "/db/teas.ts",
        "/@mortise/server.mjs",
        `${script}.map`,
      ]);
      assert.doesNotMatch(page + await text(script) + await text("/.env"), /hunter2/);

      assert.equal((await get(url, "/api/throw")).status, 500);
      await eventually(output, /server\.ts:10: Error: no kettle\n.*10 \| if .*GET \/api\/throw/s);
      await get(url, "/api/stray");
      await eventually(output, /server\.ts:11: Error: stray/);
      assert.equal((await get(url, "/api/exit")).status, 502);
      await eventually(output, /ended with code 3/);

      assert.equal(await text("/api/token"), "hunter2");
      const pid = Number(await text("/api/pid"));
      assert.ok(isRunning(pid));
      app.write(".env", "PUBLIC_SHOP=Pot");
      await eventually(() => text("/api/token"), "none");
      assert.match(await text("/"), /<title[^>]*>Pot</);
      assert.ok(!isRunning(pid), "the old code still takes memory");

      app.write(".env", "PUBLIC_SHOP=#1");
      await eventually(output, /error: \.env:1: PUBLIC_SHOP is cut short/);
      app.write(".env", "");
      app.write("main.ts", "");

      Deno.removeSync(join(app.root, "server.ts"));
      await eventually(async () => (await get(url, "/api/echo", {}, "PUT")).status, 405);
      app.write("server.ts", "export default 7;");
      await eventually(output, /server\.ts has no handler/);
      assert.equal((await get(url, "/", HTML)).status, 500);
    }, ["--server"]);
  });

  pageTest(
    `${runtime}: a rendered page is swapped, and shows what fails on the server`,
    async (page, errors) => {
      const app = await create(FILES);
      const shows = (text, at = "tea-page >>> button") => eventually(() => textAt(page, at), text);
      await app.serve(async ({ url }) => {
        const asked = [];
        page.on("request", (request) => asked.push(request.url()));
        await page.goto(url);
        await page.click("tea-page >>> button");
        await shows("Cups of sencha: 1");
        assert.ok(!asked.includes(`${url}api/tea`));
        app.edit("page.ts", "Cups", "Mugs");
        await shows("Mugs of sencha: 1");
        assert.match((await get(url, "/")).body, /Mugs of sencha: 0/);
        app.edit("db/teas.ts", "sencha", "assam");
        await shows("Mugs of assam: 0");
        assert.deepEqual(errors, []);

        app.edit("db/teas.ts", '"assam"', '"assam" +');
        await shows(/The build failed.*db\/teas\.ts:1:/s, "#mortise-errors");
        app.edit("db/teas.ts", '"assam" +', "document.title");
        await shows(/The server failed.*db\/teas\.ts:1: ReferenceError/s, "#mortise-errors");
        app.edit("db/teas.ts", "document.title", '"chai"');
        await shows("Mugs of chai: 0");

        assert.equal((await page.goto(`${url}broken`)).status(), 500);
        await shows(/page\.ts:10: Error: <tea-page>: spilt/, "#mortise-errors");
        app.edit("page.ts", '"/broken"', '"/other"');
        await shows("Mugs of chai: 0");
        assert.equal(await page.$("#mortise-errors"), null);
        await page.goto("about:blank");
      }, ["--server"]);
      errors.length = 0;
    },
    { only: "Chromium" },
  );

  Deno.test(`${runtime}: a render's FETCH goes through --proxy`, async () => {
    const app = await create(FILES);
    const options = { hostname: "127.0.0.1", port: 0, onListen() {} };
    await using api = Deno.serve(options, ({ headers }) => new Response(headers.get("cookie")));
    await app.serve(async ({ url }) => {
      assert.match((await get(url, "/", { cookie: "tea=mate" })).body, /Cups of tea=mate: 0/);
    }, ["--server", `--proxy=/api=http://127.0.0.1:${api.addr.port}`]);
  });
}

for (const flags of [[], ["--server"]]) {
  const command = ["dev", ...flags].join(" ");

  Deno.test(`${command} serves only what a build would ship`, async () => {
    const kept = `app.sqlite key.pem src/accounts.json NOTES dist/server.js dist/server.js.map
      public/.env public/.env.local public/.git/config`.split(/\s+/);
    const app = createApp({
      ...FILES,
      ...Object.fromEntries(kept.map((path) => [path, '"PRIVATE"'])),
      "server.ts": `export { default as accounts } from "./src/accounts.json"; ${
        FILES["server.ts"]
      }`,
      "public/.well-known/security.txt": "Contact",
    });
    await app.serve(async ({ url }) => {
      Deno.symlinkSync("../server.ts", join(app.root, "public/link.txt"));
      await assertPrivate(url, [
        ...kept.map((path) => `/${path.replace("public/", "")}`),
        ...["/server.ts", "/db/teas.ts", "/link.txt", "/..%2fkey.pem", "/@mortise/../key.pem"],
      ]);
      for (const path of ["/cup.svg", "/public/notes.txt"]) {
        assert.equal((await get(url, path)).status, 404, path);
      }
      const map = await scriptAt(url, ".map");
      assert.match(map, /class TeaPage/);
      assert.doesNotMatch(map + await scriptAt(url), /PRIVATE|hunter2/);
      assert.match((await get(url, "/mark.svg")).body, /^<svg/);
      assert.equal((await get(url, "/notes.txt")).body, "Notes");
      assert.equal((await get(url, "/.well-known/security.txt")).body, "Contact");
    }, flags);
  });

  Deno.test(`${command} shows what would fail a build, and sends none of it`, async () => {
    const app = createApp({ ...FILES, "a.css": "a { top: 0 }" });
    Deno.writeFileSync(join(app.root, "latin.html"), Buffer.from("café", "latin1"));
    const cases = [
      ['import "./server.ts";', /main\.ts:1:.* server\.ts, which must not reach a browser/],
      ['import a from "./.env" with { type: "text" }; log(a);', /\.env, which must not reach/],
      ['import a from "./server.ts" with { type: "text" }; log(a);', /server\.ts, which must not/],
      ['import a from "./latin.html" with { type: "text" }; log(a);', /latin\.html is not UTF-8/],
      ['import a from "./a.css"; log(a);', /has no value to import/],
      ['log(html`<img src="/cup.svg">`);', /cup\.svg, which the build does not put/],
      [
        'import { view } from "@mortise/core/view"; \nview("<p>{{ a + }}</p>");',
        /main\.ts:2:\d+: /,
      ],
    ];
    await app.serve(async ({ url }) => {
      for (const [code, fault] of cases) {
        app.write("main.ts", `${code} ${FILES["main.ts"]}`);
        await eventually(() => errorsAt(url), fault);
        assert.doesNotMatch(await scriptAt(url) + await scriptAt(url, ".map"), /PRIVATE|hunter2/);
      }
      app.write("main.ts", FILES["main.ts"]);
      await eventually(() => errorsAt(url), "");
    }, flags);
  });
}

Deno.test("a hot swap does not send a file whose import as text is unused", async () => {
  const unused = 'import unused from "./server.ts" with { type: "text" };';
  const app = createApp({ ...FILES, "page.ts": unused + FILES["page.ts"] });
  await app.serve(async ({ url }) => {
    let news = "";
    const { body } = await fetch(`${url}@mortise/events`, { signal: AbortSignal.timeout(30_000) });
    app.edit("page.ts", "Cups", "Mugs");
    for await (const piece of body.pipeThrough(new TextDecoderStream())) {
      if (/Mugs.*\n\n/.test(news += piece)) break;
    }
    assert.doesNotMatch(news, /PRIVATE/);
  });
});
