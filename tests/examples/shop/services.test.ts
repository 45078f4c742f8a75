// Each concern is a service, and these tests replace them. They need no browser and no server.
import { TestBed } from "@mortise/core/testing";
import assert from "node:assert/strict";
import { FETCH, Router, settled, TranslationService } from "@mortise/core";
import { shopProviders } from "../../../examples/shop/src/app.ts";
import english from "../../../examples/shop/src/messages/en.ts";
import { ApiServer } from "../../../examples/shop/src/server/api_server.ts";
import { PriceList } from "../../../examples/shop/src/server/price_list.ts";
import { PRODUCT_PATHS, ProductMapper } from "../../../examples/shop/src/server/product_mapper.ts";
import { RecordSource } from "../../../examples/shop/src/server/record_source.ts";
import { Api } from "../../../examples/shop/src/services/api.ts";
import { Basket } from "../../../examples/shop/src/services/basket.ts";
import { SearchRedirects } from "../../../examples/shop/src/services/search_redirects.ts";
import { STORAGE, Store } from "../../../examples/shop/src/services/store.ts";
import { Tracker } from "../../../examples/shop/src/services/tracker.ts";
import { RelatedProducts } from "../../../examples/shop/src/widgets/related_products.ts";
import { ShopApp } from "../../../examples/shop/src/widgets/shop_app.ts";

const FOX = {
  sku: "fox.small",
  productId: "fox",
  name: "Fox",
  glyph: "🦊",
  size: "small",
  price: 200,
};

function test(name, body) {
  Deno.test(name, async () => {
    try {
      await body();
    } finally {
      TestBed.reset();
    }
  });
}

/** Gives services of the test's app, once what is stored shows. */
async function services(...tokens) {
  const made = tokens.map((token) => TestBed.get(token));
  await settled();
  return made;
}

function mockStorage(entries = {}) {
  const storage = {
    entries,
    getItem: (key) => entries[key] ?? null,
    setItem: (key, text) => entries[key] = text,
    removeItem: (key) => delete entries[key],
  };
  TestBed.MockService(STORAGE, storage);
  return storage;
}

test("another shop brings its own records, paths and prices", async () => {
  const record = { code: 7, text: { title: "oak plank" }, art: ["🪵"], shelf: "wood", cuts: [] };
  TestBed.MockService(RecordSource, { load: () => ({ records: [record], labels: new Map() }) });
  TestBed.MockService(PRODUCT_PATHS, {
    id: "code",
    name: "text.title",
    glyph: "art.0",
    tags: "text.words",
    category: "shelf",
    theme: "shelf",
    release: "year",
    variants: "cuts",
  });
  TestBed.MockService(PriceList, { price: () => 999 });
  const [server, mapper] = await services(ApiServer, ProductMapper);
  const response = await server.handle(new Request("http://localhost/api/en/search?text=oak"));
  assert.deepEqual((await response.json()).cards, [
    {
      sku: "7.small",
      productId: "7",
      name: "Oak plank",
      glyph: "🪵",
      size: "small",
      price: 999,
      category: "wood",
    },
  ]);
  assert.throws(() => mapper.map({ code: 8 }), /no name at "text.title"/);
});

test("the tracker records which widget caused an event", async () => {
  mockStorage();
  TestBed.MockService(Api, { related: () => [FOX] });
  TestBed.MockService(Router, { href: (path) => path });
  const [tracker, basket, translations] = await services(Tracker, Basket, TranslationService);
  translations.setTranslate(english, "en");
  await translations.setLanguage("en");
  const { element } = await TestBed.MockComponent(RelatedProducts);
  await new Promise((resolve) => setTimeout(resolve));
  element.querySelector("product-grid").shadowRoot.querySelector("button").click();
  await settled();
  assert.equal(basket.count.value, 1);
  assert.deepEqual(tracker.events.value, [
    {
      topic: "added",
      tag: "product-card",
      origin: "recommendations",
      payload: { sku: FOX.sku, quantity: 1 },
    },
  ]);
});

test("another shop redirects other terms", async () => {
  mockStorage();
  TestBed.MockService(SearchRedirects, { find: (text) => text === "mine" ? "/orders" : undefined });
  history.replaceState(null, "", "/en/search/mine");
  const fixture = await TestBed.MockComponent(ShopApp, { providers: shopProviders });
  assert.equal(TestBed.get(Router, fixture).current.value.url, "/orders");
});

test("the error page has the status 503 while the API is down", async () => {
  mockStorage();
  TestBed.MockService(FETCH, () => Promise.resolve(new Response(null, { status: 502 })));
  history.replaceState(null, "", "/en/sticker/1f98a");
  const { element } = await TestBed.MockComponent(ShopApp, { providers: shopProviders });
  assert.equal(element.querySelector("error-page").status, 503);
});

test("a basket is stored with a version, keeps another tab's lines, and has a limit", async () => {
  const { entries } = mockStorage();
  const [basket] = await services(Basket);
  entries["peel.basket"] = JSON.stringify({ version: 1, items: [{ ...FOX, quantity: 97 }] });
  assert.deepEqual([basket.add(FOX, 2), basket.add(FOX)], [true, false]);
  assert.deepEqual(JSON.parse(entries["peel.basket"]), {
    version: 1,
    items: [{ ...FOX, quantity: 99 }],
  });
});

test("each piece of unreadable data is kept aside", async () => {
  const texts = ["{broken", '{"version":2,"items":[]}', '{"version":1,"items":[{"sku":1}]}'];
  const { entries } = mockStorage();
  const [basket] = await services(Basket);
  for (const text of texts) {
    entries["peel.basket"] = text;
    basket.add(FOX);
  }
  assert.deepEqual([1, 2, 3].map((at) => entries[`peel.basket.unreadable.${at}`]), texts);
  assert.equal(JSON.parse(entries["peel.basket"]).items[0].quantity, 3);
});

test("with storage full, the basket works from memory and overwrites nothing", async () => {
  const storage = mockStorage({ "peel.basket": "{broken" });
  storage.setItem = () => {
    throw new DOMException("Full", "QuotaExceededError");
  };
  const [basket, store] = await services(Basket, Store);
  basket.add(FOX);
  basket.add(FOX);
  assert.deepEqual([basket.count.value, store.hasFailed.value], [2, true]);
  assert.deepEqual(storage.entries, { "peel.basket": "{broken" });
});

test("the warning about storage goes once the basket is saved again", async () => {
  const storage = mockStorage();
  const { setItem } = storage;
  const [basket, store] = await services(Basket, Store);
  storage.setItem = () => {
    throw new DOMException("Full", "QuotaExceededError");
  };
  basket.add(FOX);
  assert.equal(store.hasFailed.value, true);
  storage.setItem = setItem;
  basket.add(FOX);
  assert.equal(store.hasFailed.value, false);
  assert.equal(JSON.parse(storage.entries["peel.basket"]).items[0].quantity, 2);
});

test("a stored basket shows only once the page has settled", async () => {
  mockStorage({ "peel.basket": JSON.stringify({ version: 1, items: [{ ...FOX, quantity: 3 }] }) });
  const { count } = TestBed.get(Basket);
  assert.equal(count.value, 0);
  await settled();
  assert.equal(count.value, 3);
});
