// What the page's scripts set up has to reach each request's app, or be an error.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { eventually } from "../../support/dev_server.ts";
import { RUNTIMES, withBuiltServer } from "./build_server_support.ts";
import { denoApp, MAIN } from "./build_support.ts";
import { createApp, get } from "./dev_support.ts";

const test = (name, fn) => Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });
const textOf = (page) =>
  page.replace(/<(script|style)[^]*?<\/\1>|<[^>]*>/g, "").replace(/\s+/g, " ");

const GUIDE = Deno.readTextFileSync(join(ROOT, "docs/translations.md"));
const [FIRST, BY_VISITOR] = [/```ts\n([^]*?)```/, /## On a server[^]*?```ts\n([^]*?)```/]
  .map((block) => block.exec(GUIDE)[1]);

const TRANSLATED = {
  "index.html": `<!doctype html><html><head>${MAIN}</head><body><basket-note></basket-note>`,
  "public/messages/fr.json": { welcome: "Bienvenue", basket: { items: "{count} articles" } },
  "src/main.ts": FIRST.replace("bootstrap,", "bootstrap, hydration,")
    .replace("bootstrap()", "bootstrap({ plugins: [hydration] })"),
};

test("the first example of the translations guide is the same from a server as prerendered", async () => {
  const app = denoApp(TRANSLATED);
  await app.build("--prerender");
  const prerendered = textOf(app.read("dist/index.html"));
  assert.match(prerendered, /3 items Read the terms/);
  await app.build("--server");
  await withBuiltServer(app, "node", async ({ text }) => {
    for (let count = 0; count < 2; count++) assert.equal(textOf(await text("/")), prerendered);
  });
});

test("each visitor gets their language, from a loader that fetches a file", async () => {
  const files = {
    ...TRANSLATED,
    "index.html": TRANSLATED["index.html"].replace("<basket-note>", "<tea-shop></tea-shop>$&"),
    "public/messages/en.json": { welcome: "Welcome" },
    "src/shop.ts": BY_VISITOR,
    "src/main.ts": `import "./shop.ts"; ${TRANSLATED["src/main.ts"]}
      translations.setTranslate(() => fetch("/messages/en.json"), "en");`,
  };
  async function check(url) {
    const page = async (tag) => textOf((await get(url, "/", { "accept-language": tag })).body);
    const [french, english] = await Promise.all([page("fr"), page("en")]);
    assert.match(french, /Bienvenue 3 articles/);
    assert.match(english, /Welcome 3 items/);
  }
  const app = denoApp(files);
  await app.build("--server");
  for (const runtime of RUNTIMES) {
    await withBuiltServer(app, runtime, async ({ origin, output }) => {
      await check(origin);
      assert.doesNotMatch(output(), /error/i);
    });
  }
  await createApp(files).serve(({ url }) => check(url), ["--server"]);
});

test("a missing key fails a prerender, as does a failed loader, and a server logs it", async () => {
  const main = TRANSLATED["src/main.ts"];
  const app = denoApp({ ...TRANSLATED, "src/main.ts": main.replace('"terms"', '"trems"') });
  await app.refuses(["build", "--prerender"], /prerender \/: .*no message for "trems" in en/);
  await app.build("--server");
  await withBuiltServer(app, "deno", async ({ text, output }) => {
    for (let count = 0; count < 2; count++) assert.match(textOf(await text("/")), /3 items trems/);
    await eventually(output, /Error: TranslationService: no message for "trems"/);
  });
  app.write("src/main.ts", `${main} translations.setTranslate(() => fetch("/gone.json"), "en");`);
  await app.refuses(["build", "--prerender"], /cannot load the messages for en: .* 404/);
});

/** An app whose entry ends with `code`. */
function shopWith(code) {
  return {
    "index.html": `<!doctype html>${MAIN}<body></body>`,
    "public/prices.json": { tea: 3 },
    "src/main.ts": `
      import { bootstrap, Component, computed, effect, head, hydration, inject, Injectable, Prop,
        REQUEST, resource, State }
        from "@mortise/core";
      @Injectable() class Visitor { name = inject(REQUEST)?.headers.get("cookie") ?? "guest"; }
      @Injectable() class Cart {
        @State() note = "";
        items = [];
        #listeners = [];
        isOpen = false;
        onAdd(listener) { this.#listeners.push(listener); }
        add(item) { this.items.push(item); for (const listener of this.#listeners) listener(item); }
        async open() { await 0; this.isOpen = true; return { extras: this.items }; }
        noted() { return this.#listeners.length + " " + this.note; }
      }
      @Component({ selector: "cart-page" })
      class CartPage {
        @Prop() seen = [];
        cart = inject(Cart);
        constructor() { this.cart.add(inject(Visitor).name); }
        beforeMount() { this.seen.push(app.get(Visitor).name); }
        render = () => [this.cart.items, cart.noted(), this.seen].join("|");
      }
      const app = bootstrap({ plugins: [hydration] });
      const cart = app.get(Cart);
      app.mount(CartPage, "body", { seen: [] });
      ${code}`,
  };
}

test("what the entry does to a service is done for each request, and visitors stay apart", async () => {
  const app = denoApp(shopWith(`
    cart.items = ["bag"];
    cart.items.push("spoon");
    const { extras } = await cart.open();
    if (cart.isOpen && JSON.stringify(cart.items) === '["bag","spoon"]') extras.push("cup");
    cart.onAdd((item) => cart.note = item + " for " + app.get(Visitor).name);
    cart.add("lid");`));
  await app.build("--server");
  for (const runtime of RUNTIMES) {
    await withBuiltServer(app, runtime, async ({ text }) => {
      await Promise.all(["ann", "bob", "ann"].map(async (cookie) => {
        const page = textOf(await text("/", { headers: { cookie } })).trim();
        assert.equal(page, `bag,spoon,cup,lid,${cookie}|1 ${cookie} for ${cookie}|${cookie}`);
      }));
    });
  }
});

test("what cannot be done again for a request is an error that names the call", async () => {
  const cases = [
    [
      "cart.items = [new Map()];",
      /app\.get\(Cart\)\.items is given an instance of Map.*useFactory/,
    ],
    [
      "cart.open = () => new Promise(() => {}); (async () => await cart.open())(); await 0; await 0;",
      /still waits for app\.get\(Cart\)\.open\(\).*top level/,
    ],
    ["effect(() => cart.isOpen = !!cart.note);", /app\.get\(Cart\)\.note is used in an effect/],
    ['await fetch("/prices.json");', /waits for \/prices\.json as it loads.*import the file/],
  ];
  for (const [code, message] of cases) {
    await denoApp(shopWith(code)).refuses(["build", "--server"], message);
  }
  const app = denoApp({
    ...shopWith(`if (app.get(Visitor).name === "guest") cart.add("leaflet");
      export { app, cart, CartPage };`),
    "server.ts": `import { app, cart, CartPage } from "./src/main.ts";
      export default { fetch({ url }) {
        if (url.endsWith("/add")) cart.add("tea");
        if (url.endsWith("/mount")) app.mount(CartPage);
      } };`,
  });
  await app.build("--server");
  await withBuiltServer(app, "node", async ({ get, output }) => {
    assert.equal((await get("/", { headers: { cookie: "ann" } })).status, 500);
    await eventually(output, /app\.get\(Visitor\)\.name gives this request another value/);
    for (const path of ["/add", "/mount"]) assert.equal((await get(path)).status, 500);
    await eventually(output, /app\.get\(Cart\)\.add is used after[^]*Cannot mount <cart-page>/);
    assert.match(textOf(await (await get("/")).text()), /^ ?leaflet,guest\|/);
  });
});

test("a resource or a head may use the entry's app, and a shared computed may not", async () => {
  const app = denoApp(shopWith(`
    const name = computed(() => app.get(Visitor).name);
    @Component({ selector: "name-tag" })
    class NameTag {
      isCached = inject(REQUEST).url.endsWith("/cached");
      loaded = resource(() => app.get(Visitor).name);
      constructor() { head(() => ({ title: "For " + app.get(Visitor).name })); }
      render = () => "Hello " + (this.isCached ? name.value : this.loaded.value);
    }
    app.mount(NameTag);`));
  await app.build("--server");
  await withBuiltServer(app, "node", async ({ get, text, output }) => {
    for (const cookie of ["ann", "bob"]) {
      const headers = { cookie };
      assert.match(await text("/", { headers }), RegExp(`For ${cookie}[^]*Hello ${cookie}`));
      assert.equal((await get("/cached", { headers })).status, 500);
    }
    await eventually(output, /app\.get\(Visitor\) is used in an effect, a computed.*inject/);
  });
});

test("a plain fetch that only server.ts could answer fails a prerender, even if it is caught", async () => {
  const app = denoApp({
    ...shopWith('cart.note = await fetch("/api/me").then((me) => me.text(), () => "guest");'),
    "server.ts": 'export default { fetch: () => new Response("ann") };',
  });
  await app.refuses(
    ["build", "--server", "--prerender"],
    /fetch\("\/api\/me"\) .* inject\(FETCH\)/,
  );
});

test("an app that would not hydrate is refused, with or without a call of bootstrap", async () => {
  const message = /does not hydrate.*bootstrap\(\{ plugins: \[hydration\] \}\)/;
  const files = { ...TRANSLATED, "src/main.ts": FIRST };
  const app = denoApp(files);
  await app.refuses(["build", "--prerender"], message);
  app.write("src/main.ts", FIRST.slice(0, FIRST.indexOf("const translations")));
  await app.refuses(["build", "--server"], message);
  await createApp(files).serve(async ({ url, output }) => {
    assert.equal((await get(url, "/", { accept: "text/html" })).status, 500);
    await eventually(output, message);
  }, ["--server"]);
});
