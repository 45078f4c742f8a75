import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { COLLECTIONS } from "../../../examples/shop/src/common/collections.ts";
import { picturePath } from "../../../examples/shop/src/common/pictures.ts";
import { ROOT } from "../../../tools/build/description.ts";
import { attempt } from "../../../tools/build/run.ts";
import { startServer } from "../../support/examples.ts";
import { assertRefusesMalformed } from "../../support/malformed_requests.ts";
import { CUSTOMER, useShop } from "./support.ts";

const at = useShop();

async function api(path, init) {
  const response = await fetch(at(`/api/${path}`), init);
  return { status: response.status, body: await response.json() };
}

async function search(params, language = "en") {
  return (await api(`${language}/search?${new URLSearchParams(params)}`)).body;
}

function order(body) {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  return api("en/orders", { method: "POST", body: text });
}

Deno.test("search finds names in each language, without accents, misspelt, or as an emoji", async () => {
  const cases = [["en", "fox", "Fox"], ["fr", "elephant", "Éléphant"], ["de", "fuchs", "Fuchs"], [
    "en",
    "octopsu",
    "Octopus",
  ], ["en", "🦊", "Fox"]];
  for (const [language, text, name] of cases) {
    assert.equal((await search({ text }, language)).cards[0].name, name);
  }
});

Deno.test("the first suggestion is the shortest name that completes the text", async () => {
  for (const [text, name] of [["ca", "Cat"], ["Rain", "Rainbow"], ["🦊", "Fox"]]) {
    const { body } = await api(`en/suggestions?${new URLSearchParams({ text })}`);
    assert.equal(body[0].name, name);
  }
});

Deno.test("a facet's count is what choosing it gives", async () => {
  const { facets } = await search({ text: "cat", max: "4" });
  assert.ok(facets.category.length > 1);
  for (const { key, count } of facets.category) {
    assert.equal((await search({ text: "cat", max: "4", category: key })).total, count);
  }
});

Deno.test("the pages of a sorted range have each product once, in order", async () => {
  const query = { category: "food-drink", min: "2", max: "4", sort: "cheapest" };
  const { pages, total } = await search(query);
  const cards = [];
  for (let page = 1; page <= pages; page++) cards.push(...(await search({ ...query, page })).cards);
  const prices = cards.map(({ price }) => price);
  assert.equal(new Set(cards.map(({ sku }) => sku)).size, total);
  assert.deepEqual(prices, prices.toSorted((a, b) => a - b));
  assert.deepEqual([prices[0], prices.at(-1)], [200, 400]);
  assert.equal((await search({ ...query, page: 999 })).page, pages);
});

Deno.test("a product offers no tag whose search leads elsewhere", async () => {
  const markup = await (await fetch(at("/en/sticker/1f6d2"))).text();
  assert.deepEqual(["trolley", "cart"].map((tag) => markup.includes(`/search/${tag}"`)), [
    true,
    false,
  ]);
});

Deno.test("every sticker of a collection is in the catalogue", async () => {
  for (const [collection, glyphs] of Object.entries(COLLECTIONS)) {
    assert.equal((await search({ collection })).total, glyphs.split(" ").length);
  }
});

Deno.test("the server prices an order itself", async () => {
  const { body: [{ price }] } = await api("en/items?ids=1f98a.large");
  const lines = [{ sku: "1f98a.large", quantity: 2, price: 1 }];
  const { body } = await order({ customer: CUSTOMER, lines, total: 2 });
  assert.deepEqual([body.lines[0].price, body.total], [price, 2 * price + 290]);
});

Deno.test("the API refuses bad input, and names the field", async () => {
  const line = { sku: "1f98a.small", quantity: 1 };
  const change = (more) => order({ customer: CUSTOMER, lines: [line], ...more });
  const cases = [
    [api("en/search?page=0"), 400, /^page/],
    [api("en/search?min=cheap"), 400, /^min/],
    [api("en/search?sort=constructor"), 400, /^sort/],
    [api(`en/suggestions?text=${"a".repeat(101)}`), 400, /^text/],
    [api("xx/search"), 404, /language/],
    [change({ lines: [] }), 400, /^lines/],
    [change({ lines: [line, line] }), 400, /twice/],
    [change({ lines: [{ ...line, quantity: -1 }] }), 400, /^lines.0.quantity/],
    [change({ lines: [{ ...line, sku: "1f98a.huge" }] }), 400, /no item/],
    [change({ customer: { ...CUSTOMER, postcode: "1" } }), 400, /^customer.postcode/],
    [change({ customer: { ...CUSTOMER, country: "XX" } }), 400, /^customer.country/],
    [order("{"), 400, /not JSON/],
    [order(" ".repeat(40_000)), 413, /at most/],
  ];
  for (const [answer, status, reason] of cases) {
    assert.equal((await answer).status, status);
    assert.match((await answer).body.error, reason);
  }
});

Deno.test("another site cannot place an order", async () => {
  const body = JSON.stringify({ customer: CUSTOMER, lines: [{ sku: "1f98a.small", quantity: 1 }] });
  const headers = { "content-type": "application/json", origin: "https://other.example" };
  const response = await fetch(at("/api/en/orders"), { method: "POST", headers, body });
  assert.equal(response.status, 403);
  assert.match(await response.text(), /another site/);
});

Deno.test("a page has its language, title, status and redirect from the server", async () => {
  async function get(path, headers) {
    const response = await fetch(at(path), { headers, redirect: "manual" });
    return {
      status: response.status,
      to: response.headers.get("location"),
      text: await response.text(),
    };
  }
  assert.match((await get("/fr/sticker/1f98a")).text, /<html lang="fr"[^]*<title>Renard · Peel</);
  assert.match((await get("/en/sticker/none")).text, /<title>Page not found · Peel</);
  assert.equal((await get("/en/sticker/%31f98a")).status, 200);
  assert.equal((await get("/", { "accept-language": "nl, de-AT;q=0.8" })).to, "/de/");
  assert.equal((await get("/de/search/Warenkorb")).to, "/de/basket");
  assert.equal((await get("/en/search?page=x&max=2&min=3")).to, "/en/search?price=2..3");
  for (
    const path of ["/en/nowhere", "/en/sticker/none", "/en/collections/none", "/assets/none.js"]
  ) {
    assert.equal((await get(path)).status, 404, path);
  }
  for (const text of ["*", ":)", "..", "a/b?c#d", "%", "a  - b", "x".repeat(300)]) {
    const response = await fetch(at(`/en/search?${new URLSearchParams({ text })}`));
    assert.ok((await response.text()).includes(`<title>${text.slice(0, 100)} · Peel<`), text);
  }
});

Deno.test("every page has a title and a description of its own, in each language", async () => {
  const paths = [
    "/",
    "/search",
    "/search/pizza",
    "/search/taxi",
    "/search?category=food-drink",
    "/search?category=flags",
    "/collections/party",
    "/collections/deep-sea",
    "/sticker/1f98a",
    "/sticker/1f419",
    "/basket",
    "/checkout",
    "/orders",
    "/nowhere",
  ];
  const descriptions = new Set();
  for (const language of ["en", "fr", "de"]) {
    const titles = new Set();
    for (const path of paths) {
      const markup = await (await fetch(at(`/${language}${path}`))).text();
      const [, title] = /<title>([^<]+) · Peel</.exec(markup);
      const [, description] = /<meta name="description" content="([^"]+)"/.exec(markup);
      assert.doesNotMatch(description, /descriptions\.|[{}]/);
      titles.add(title);
      descriptions.add(description);
    }
    assert.equal(titles.size, paths.length, [...titles].join());
  }
  assert.equal(descriptions.size, 3 * paths.length);
});

Deno.test("each page has a strict policy, with a new nonce that all of its styles carry", async () => {
  const nonces = new Set();
  for (const path of ["/en/", "/en/", "/de/search/katze", "/fr/nowhere"]) {
    const response = await fetch(at(path));
    const policy = response.headers.get("content-security-policy");
    assert.match(policy, /^default-src 'none'; script-src 'self';.* require-trusted-types-for/);
    assert.equal(response.headers.get("x-content-type-options"), "nosniff");
    const [, nonce] = /style-src 'nonce-([^']+)';/.exec(policy);
    const styles = new Set((await response.text()).match(/<style[^>]*>/g));
    assert.deepEqual([...styles], [`<style nonce="${nonce}">`]);
    nonces.add(nonce);
  }
  assert.equal(nonces.size, 4);
});

Deno.test("only the API takes a POST", async () => {
  for (const path of ["/", "/en/", "/pictures/1f98a.svg", "/assets/icon.svg"]) {
    const { status, headers, body } = await fetch(at(path), { method: "POST" });
    await body.cancel();
    assert.deepEqual([status, headers.get("allow")], [405, "GET, HEAD"], path);
  }
});

Deno.test({
  name: "a copy of the built folder runs under node server.js",
  ignore: !await attempt("node", ["--version"], ROOT).then((run) => run.success, () => false),
}, async () => {
  const cwd = Deno.makeTempDirSync();
  cpSync(join(ROOT, "examples/shop/dist"), cwd, { recursive: true });
  const { url, stop } = await startServer(["node", "server.js"], { cwd });
  const text = async (path) => (await fetch(new URL(path, url))).text();
  try {
    assert.match(await text("/de/sticker/1f98a"), /<title>Fuchs · Peel</);
    assert.equal(JSON.parse(await text("/api/fr/search?text=renard")).cards[0].name, "Renard");
    for (const path of ["/en/", "/en/search/fox?sort=name", "/en/sticker/1f98a"]) {
      assert.match(await text(path), /<product-card/, path);
    }
    assert.match(await text("/pictures/1f98a.svg"), /^<svg /);
    assert.match(await text("/assets/icon.svg"), /^<svg /);
  } finally {
    await stop();
    Deno.removeSync(cwd, { recursive: true });
  }
});

Deno.test("a malformed Host, target or path gives 400", () => assertRefusesMalformed(at("/en/")));

Deno.test("every sticker has a picture, in each of its skin tones", async () => {
  const paths = new Set();
  for (let page = 1, pages = 1; page <= pages; page++) {
    const results = await search({ page });
    pages = results.pages;
    const { body } = await api(`en/products?ids=${results.cards.map((card) => card.productId)}`);
    for (const { glyph } of body.flatMap(({ variants }) => variants)) paths.add(picturePath(glyph));
  }
  assert.ok(paths.size > 3000, `${paths.size} pictures`);
  for (const path of paths) {
    assert.match(await (await fetch(at(path))).text(), /^<svg [^>]+><\w/, path);
  }
  for (const path of ["/pictures/41.svg", "/pictures/constructor", "/pictures/"]) {
    assert.equal((await fetch(at(path), { method: "HEAD" })).status, 404, path);
  }
});
