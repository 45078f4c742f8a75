import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { denoApp, MAIN, nodeApps, shop, visit } from "./build_support.ts";

const nodeApp = await nodeApps("esbuild", "parse5");

function pagesOf(app) {
  return app.built().filter((path) => path.endsWith(".html"));
}

for (const [runtime, makeApp] of Object.entries({ Node: nodeApp, Deno: denoApp })) {
  Deno.test(`${runtime}: each linked route shows without scripts, and hydrates with them`, async () => {
    const app = makeApp(shop({ links: ["/old"] }));
    const output = await app.build("--prerender", "--site", "https://example.com");
    assert.match(output, /Prerendering 2\/4 \/about\n[^]*Prerendered 4 pages/);
    assert.doesNotMatch(output, /warning/);
    assert.deepEqual(
      app.read("dist/sitemap.xml").match(/(?<=<loc>).*(?=<\/loc>)/g),
      ["/", "/about", "/tools/saw", "/tools/plane"].map((path) => `https://example.com${path}`),
    );
    await visit(app, async ({ page, go, sees, requests }) => {
      await page.setJavaScriptEnabled(false);
      await go("/about");
      assert.equal(await page.title(), "About");
      assert.equal(await page.$eval("#raw", (p) => p.textContent), "${1 + 1} `ticks` \\n $&");
      await go("/tools/saw");
      assert.equal(await page.$eval(">>> h1", (h1) => h1.textContent), "saw costs 12 EUR");

      await page.setJavaScriptEnabled(true);
      await page.evaluateOnNewDocument(() =>
        document.addEventListener("readystatechange", () => {
          globalThis.written ??= document.querySelector("shop-shell")?.shadowRoot
            .querySelector("home-page")?.shadowRoot.querySelector("button");
        })
      );
      await go("/tools/saw");
      await page.waitForFunction(() => !document.querySelector("[data-mortise]"));
      assert.ok(!requests.includes("/prices.json"));
      await go("/");
      await page.click(">>> button");
      assert.deepEqual(
        await page.evaluate(() => [
          globalThis.written.isConnected,
          globalThis.written.textContent,
          document.querySelectorAll("shop-shell").length,
          globalThis.less,
        ]),
        [true, "Count 1", 1, "3"],
      );
      await go("/old");
      await sees("plane costs 0 EUR");
      await go("/tools/unlinked");
      await sees("unlinked costs 0 EUR");
    });
    assert.match(app.read("dist/old/index.html"), /<noscript><meta [^>]*url=\/tools\/plane"/);
  });
}

Deno.test("only the site's own paths become pages, and nothing is written outside dist/", async () => {
  const links = `/about?x=1 /about#top /about/ #top ?page=2 /prices.json /index.html /admin /nowhere
    https://example.org/tools/other //example.org/tools/other mailto:a@example.com http://[
    https://example.com/tools/own tools/caf%C3%A9 /tools/a%20b /tools/R&D /tools/..%2F..%2F..%2Fout
    /tools/..%5Cout /tools/%2e%2e/%2e%2e/%2e%2e/up /tools/%00 /tools/%E0%A4 /tools/con /tools//x
    /tools/${"x".repeat(300)}`.split(/\s+/);
  const app = nodeApp(shop({ links }));
  const around = () => [readdirSync(`${app.folder}/..`), readdirSync(app.folder)].flat();
  const before = around();
  const output = await app.build("--prerender", "--site", "https://example.com");
  assert.deepEqual(around().filter((name) => !before.includes(name)), ["dist"]);
  assert.deepEqual(pagesOf(app), [
    "404.html",
    "about/index.html",
    "fallback.html",
    "index.html",
    ...["R&D", "a b", "café", "own", "saw"].map((name) => `tools/${name}/index.html`),
  ]);
  assert.match(app.read("dist/sitemap.xml"), /tools\/caf%C3%A9<[^]*tools\/R&amp;D</);
  assert.match(output, /\/nowhere is not prerendered: no route has it; \/ links to it/);
  assert.match(output, /\/admin is not prerendered: a guard refused/);
  assert.match(output, /%2Fout is not prerendered: no folder can have its name/);
});

Deno.test("a site with more pages than the limit fails the build, and one that fits is whole", async () => {
  const app = nodeApp(shop({ links: Array.from({ length: 57 }, (_, at) => `/tools/t${at}`) }));
  const output = await app.build("--prerender", "--max-pages", "60");
  assert.match(output, /For a sitemap\.xml.*--site/);
  await app.refuses(
    ["build", "--prerender", "--max-pages", "2"],
    /limit of 2 pages, with 58 links left, such as \/tools\/saw; raise --max-pages/,
  );
  assert.equal(pagesOf(app).filter((path) => path.endsWith("index.html")).length, 60);
});

Deno.test("an app with no router gets one page, and its timers end", async () => {
  const app = nodeApp({
    "index.html": `<title>Plain</title>${MAIN}<plain-app></plain-app><a href="/other">Other</a>`,
    "src/main.ts": `import { bootstrap, Component, html, hydration } from "@mortise/core";
      setInterval(() => {}, 1000);
      Component({ selector: "plain-app" }, class { render = () => html\`<p>Written</p>\` });
      bootstrap({ plugins: [hydration] });`,
  });
  await app.build("--prerender");
  assert.deepEqual(pagesOf(app), ["404.html", "fallback.html", "index.html"]);
  assert.match(app.read("dist/index.html"), /<template shadowrootmode[^]*Written/);
});

Deno.test("<base href> puts the site under a path", async () => {
  const files = shop();
  const app = nodeApp({
    ...files,
    "index.html": files["index.html"].replace("<head>", '<head><base href="/shop/">'),
    "src/main.ts": files["src/main.ts"].replace('"/about">', '"about">')
      .replace("])],", '], { base: "/shop" })],'),
  });
  await app.build("--prerender", "--site", "https://example.com/shop");
  assert.deepEqual(pagesOf(app), ["404.html", "about/index.html", "fallback.html", "index.html"]);
  assert.match(app.read("dist/sitemap.xml"), /https:\/\/example\.com\/shop\/about</);
  await visit(app, async ({ page, go, sees }) => {
    await go("/shop/");
    await page.click(">>> button");
    await page.click(">>> a");
    await sees("About us");
  }, "/shop/");
});

Deno.test("code that needs a page, or that fails, stops the build with its file", async () => {
  const refused = (files, message) => nodeApp(files).refuses(["build", "--prerender"], message);
  await refused(
    shop({ mount: "app.mount(Shell, document.body);" }),
    /prerender \/: src\/main\.ts: document is not defined; .*mount\(\)/,
  );
  await refused(shop({ mount: 'app.mount(Shell, "#none");' }), /<shop-shell> in "#none"/);
  const files = shop();
  const about = files["src/about.ts"].replace("return", 'throw new Error("Broken"); return');
  await refused(
    { ...files, "src/about.ts": about },
    /\/about: src\/about\.ts: <about-page>: Broken/,
  );
});

Deno.test("a route with a status of its own gets no page, and the warning says which", async () => {
  const files = shop({ links: ["/gone"] });
  files["src/main.ts"] = files["src/main.ts"]
    .replace('{ path: "/old"', '{ path: "/gone", component: Home, status: 410 }, $&');
  const app = nodeApp(files);
  assert.match(await app.build("--prerender"), /\/gone is not prerendered: .* status 410/);
  assert.ok(!app.built().includes("gone/index.html"));
});

Deno.test("a prerendered page follows the query that it is opened with, and a silent failure fails the build", async () => {
  const app = nodeApp({
    "index.html": `<!doctype html>${MAIN}<mt-outlet></mt-outlet>`,
    "src/main.ts": `
      import { bootstrap, Component, hydration, inject, provideRouter, resource, Router } from "@mortise/core";
      @Component({ selector: "paged-list" })
      class PagedList {
        router = inject(Router);
        page = resource(() => this.router.current.value.query.page ?? 1);
        extra = resource(() => Promise.reject(new Error("no extras")));
        render = () => "page " + this.page.value;
      }
      bootstrap({ providers: [provideRouter([{ path: "/", component: PagedList }])], plugins: [hydration] });`,
  });
  await app.refuses(["build", "--prerender"], /prerender \/: .*<paged-list>: .*no extras/);
  app.write("src/main.ts", app.read("src/main.ts").replace(/extra = .*/, ""));
  await app.build("--prerender");
  assert.match(app.read("dist/index.html"), /page 1/);
  await visit(app, async ({ go, sees }) => {
    await go("/?page=2");
    await sees("page 2");
  });
});

Deno.test("a page whose resolve fails is never written as a good one", async () => {
  const app = nodeApp({
    "index.html": `${MAIN}<a href="/good"></a><a href="/bad"></a><mt-outlet></mt-outlet>`,
  });
  const main = (failure) => `
    import { bootstrap, Component, fail, hydration, notFound, Prop, provideRouter } from "@mortise/core";
    @Component({ selector: "data-page" })
    class Page { @Prop() message = ""; render() { return this.message; } }
    bootstrap({ plugins: [hydration], providers: [provideRouter([
      { path: "/", component: Page, resolve: { message: notFound } },
      { path: "/good", component: Page, resolve: { message: () => globalThis.document ? "again" : "built" } },
      { path: "/bad", component: Page, resolve: { message() { ${failure} } } },
    ], { error: Page })] });`;
  app.write("src/main.ts", main("notFound()"));
  const output = await app.build("--prerender");
  assert.match(output, / \/ is not prerendered: it was not found/);
  assert.match(output, /\/bad is not prerendered: it was not found; \/ links to it/);
  assert.deepEqual(pagesOf(app), ["404.html", "fallback.html", "good/index.html", "index.html"]);
  assert.doesNotMatch(app.read("dist/index.html"), /Not found/);
  await visit(app, async ({ page, go, sees }) => {
    await go("/good/");
    await page.waitForFunction(() => !document.querySelector("[data-mortise]"));
    await sees("built");
    await go("/bad");
    await sees("Not found");
  });
  for (
    const [failure, message] of [
      ['throw new Error("no database")', /Cannot prerender \/bad[^]*no database/],
      ['fail(503, "Later")', /Cannot prerender \/bad: its route failed/],
    ]
  ) {
    app.write("src/main.ts", main(failure));
    const { success, output } = await app.attempt("build", "--prerender");
    assert.ok(!success, output);
    assert.match(output, message);
  }
});
