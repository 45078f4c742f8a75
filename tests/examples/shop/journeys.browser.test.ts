// Uses the shop as a person would. A pageTest also fails on a mismatch or a breach of the CSP.
import assert from "node:assert/strict";
import german from "../../../examples/shop/src/messages/de.ts";
import { eventually } from "../../support/dev_server.ts";
import { pageTest } from "../../support/page_test.ts";
import { checkOut, hydrated, open, sees, stored, tabTo, useShop } from "./support.ts";

const at = useShop();
const CHROMIUM = { only: "Chromium" };

function address(page) {
  return page.evaluate(() => location.pathname + location.search);
}

function requestsOf(page) {
  const urls = [];
  page.on("request", (request) => urls.push(request.url().replace(at("/"), "/")));
  return urls;
}

async function enter(page, selector, expected) {
  await tabTo(page, selector);
  await page.keyboard.press("Enter");
  await sees(page, expected);
}

pageTest("from search to checkout by keyboard alone, with a reload midway", async (page) => {
  await open(page, at("/en/"));
  await tabTo(page, "[name=text]");
  await page.keyboard.type("waving hand\n");
  await sees(page, "Results for “waving hand”");
  await page.waitForSelector(">>> product-card");
  assert.equal(await address(page), "/en/search/waving-hand");
  await enter(page, "product-card a", "Skin tone");
  await enter(page, "[href$='1f44b-1f3fe.small']", "Skin tone");
  await enter(page, "[href$='1f44b-1f3fe.large']", "Skin tone");
  await enter(page, "article .primary", "Added to your basket: Waving hand: medium-dark skin tone");

  await page.reload();
  await hydrated(page);
  await enter(page, "[href='/en/basket']", "Waving hand: medium-dark skin tone");
  await enter(page, "[aria-label^='One more']", "2 stickers");
  const [{ price }] = await stored(page, "basket");
  await enter(page, "[href='/en/checkout']", "Delivery");
  await checkOut(page);
  await sees(page, "Thank you for your order");

  await page.reload();
  await sees(page, "Waving hand: medium-dark skin tone");
  const [{ lines, total }] = await stored(page, "orders");
  assert.deepEqual(lines.map(({ sku, quantity }) => [sku, quantity]), [["1f44b-1f3fe.large", 2]]);
  assert.equal(total, 2 * price + 290 + 150);
  assert.deepEqual(await stored(page, "basket"), []);
});

pageTest(
  "with the API failing, the shop says so and the basket is intact",
  async (page, errors) => {
    await open(page, at("/en/sticker/1f98a/fox"));
    await enter(page, "article .primary", "Added to your basket");
    const basket = await stored(page, "basket");
    let isDown = true;
    await page.setRequestInterception(true);
    page.on(
      "request",
      (request) =>
        isDown && request.url().includes("/api/")
          ? request.respond({ status: 503 })
          : request.continue(),
    );

    await page.type(">>> [name=text]", "cat\n");
    await sees(page, "We cannot reach the shop");
    await open(page, at("/en/basket"));
    await sees(page, "We cannot reach the shop to check these prices");
    await sees(page, "Fox");
    await enter(page, "[href='/en/checkout']", "Delivery");
    await checkOut(page);
    await sees(page, "We could not confirm your order");
    assert.deepEqual([await stored(page, "basket"), await stored(page, "orders")], [
      basket,
      undefined,
    ]);

    isDown = false;
    await page.keyboard.press("Enter");
    await sees(page, "Thank you for your order");
    // The browser logs each refused request.
    assert.deepEqual(
      errors.splice(0).filter((error) => !error.includes("status of 503")),
      [],
    );
  },
  CHROMIUM,
);

pageTest(
  "a search for markup stays text on the server, in the browser and in the URL",
  async (page) => {
    const text = "<img src=x onerror=alert(1)>";
    const path = "/en/search/%3Cimg-src%3Dx-onerror%3Dalert(1)%3E";
    const dialogs = [];
    page.on("dialog", (dialog) => (dialogs.push(dialog.message()), dialog.dismiss()));
    async function assertText() {
      await sees(page, `Results for “${text}”`);
      assert.equal(await address(page), path);
      assert.equal(await page.title(), `${text} · Peel`);
      assert.equal(await page.$eval(">>> [name=text]", (input) => input.value), text);
      assert.deepEqual([await page.$(">>> img[src=x]"), dialogs], [null, []]);
    }
    await open(page, at("/en/"));
    await page.type(">>> [name=text]", `${text}\n`);
    await assertText();

    const response = await fetch(at(`/en/search?${new URLSearchParams({ text })}`));
    const markup = await response.text();
    assert.equal(response.url, at(path));
    assert.ok(markup.includes("&lt;img src=x") && !markup.includes("<img src=x"));
    await open(page, at(path));
    await assertText();

    await open(page, at("/en/"));
    await page.focus(">>> [name=text]");
    await sees(page, text);
  },
);

pageTest("each page hydrates without asking the API, and loads only its own code", async (page) => {
  const requests = requestsOf(page);
  for (
    const path of [
      "/en/",
      "/fr/search/chat?category=animals-nature",
      "/de/collections/party#main",
      "/de/sticker/1f44b/x?item=1f44b-1f3fb.large",
    ]
  ) {
    await open(page, at(path));
    await page.waitForNetworkIdle({ idleTime: 200 });
    const asked = requests.splice(0);
    assert.deepEqual(asked.filter((url) => /\/api\/|checkout_page|orders_page/.test(url)), []);
    assert.deepEqual(asked, [...new Set(asked)]);
    assert.equal(asked.filter((url) => /assets\/(en|fr|de)-/.test(url)).length, 1);
  }
  assert.equal(await page.title(), "Winkende Hand · Peel");
}, CHROMIUM);

pageTest(
  "facets, price, sort and page are in the address, and Back undoes a step",
  async (page) => {
    await open(page, at("/en/search"));
    const requests = requestsOf(page);
    await page.click(">>> [href$='category=food-drink']");
    await sees(page, "Fruit");
    await page.type(">>> [name=min]", "2");
    await page.type(">>> [name=max]", "4\n");
    await page.waitForSelector(">>> a[rel=next][href*='price']");
    await page.click(">>> mt-select");
    await page.keyboard.type("Highest\n");
    await page.locator(">>> [aria-busy=false] a[rel=next][href*='sort']").click();
    await page.waitForSelector(">>> a[rel=prev]");
    assert.equal(
      await address(page),
      "/en/search?category=food-drink&price=2..4&sort=dearest&page=2",
    );
    assert.equal(requests.filter((url) => url.startsWith("/api/")).length, 4);
    await page.goBack();
    await page.waitForSelector(">>> a[rel=prev]", { hidden: true });
    await sees(page, "From €4.00");
  },
  CHROMIUM,
);

pageTest("suggestions, recent terms and redirects work from the search box", async (page) => {
  await open(page, at("/en/"));
  await page.type(">>> [name=text]", "octop");
  await sees(page, "Octopus");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await sees(page, "You may also like");
  assert.equal(await address(page), "/en/sticker/1f419/octopus");

  await open(page, at("/en/"));
  await page.type(">>> [name=text]", "Space\n");
  await sees(page, "Ready for lift-off");
  assert.equal(await address(page), "/en/collections/outer-space");
  assert.deepEqual(await stored(page, "searches"), ["Space", "octop"]);
}, CHROMIUM);

pageTest(
  "the basket follows a change of language, and is emptied only when confirmed",
  async (page) => {
    await open(page, at("/en/sticker/1f98a/fox"));
    await enter(page, "article .primary", "Added to your basket");
    await enter(page, "[href='/en/basket']", "Summary");
    await enter(page, "[hreflang=fr]", "Renard");
    await enter(page, ".panel > .link", "Vider votre panier ?");
    await page.keyboard.press("Escape");
    assert.equal((await stored(page, "basket")).length, 1);
    await page.keyboard.press("Enter");
    await sees(page, "Vider votre panier ?");
    await enter(page, "button.primary", "Votre panier est vide");
  },
  CHROMIUM,
);

pageTest("an invalid checkout says what is wrong, and sends nothing", async (page) => {
  await open(page, at("/en/sticker/1f98a/fox"));
  await enter(page, "article .primary", "Added to your basket");
  await open(page, at("/en/checkout"));
  const requests = requestsOf(page);
  await page.type(">>> #email", "nobody\n");
  await sees(page, "That is not an email address.");
  await sees(page, "Please choose a country.");
  assert.equal(await page.$eval(">>> input:focus", (input) => input.id), "name");
  assert.deepEqual(requests.filter((url) => url.endsWith("/orders")), []);
}, CHROMIUM);

pageTest(
  "with JavaScript off, a visitor can search, filter, sort and open a product",
  async (page) => {
    const follow = (action) => Promise.all([page.waitForNavigation(), action]);
    await page.setJavaScriptEnabled(false);
    await page.goto(at("/"));
    await follow(page.type(">>> [name=text]", "cat\n"));
    await follow(page.click(">>> [href$='category=animals-nature']"));
    await follow(page.type(">>> [name=max]", "9\n"));
    await follow(page.click(">>> [href$='sort=name']"));
    assert.equal(page.url(), at("/en/search/cat?category=animals-nature&price=..9&sort=name"));
    await follow(page.click(">>> product-card a"));
    assert.equal(await page.$eval(">>> h1", (heading) => heading.textContent), "Black cat");
  },
  CHROMIUM,
);

pageTest("a page whose code cannot be fetched says so", async (page, errors) => {
  await open(page, at("/en/"));
  await page.setRequestInterception(true);
  page.on(
    "request",
    (request) => request.url().includes("orders_page") ? request.abort() : request.continue(),
  );
  await page.click(">>> [href='/en/orders']");
  // The router first tries a page load, in case there is a new release.
  await page.waitForSelector(">>> ::-p-text(Something did not load)");
  assert.equal(await address(page), "/en/orders");
  assert.ok(errors.splice(0).length);
}, CHROMIUM);

pageTest("choosing a variant adds no history, and Back closes an open question", async (page) => {
  await open(page, at("/en/"));
  await enter(page, "product-card a", "Add to basket");
  await enter(page, "[href$='.medium']", "Add to basket");
  await enter(page, "[href$='.large']", "Add to basket");
  await enter(page, "article .primary", "Added to your basket");
  await enter(page, "[href='/en/basket']", "Summary");
  await enter(page, ".panel > .link", "Empty your basket?");
  await page.goBack();
  await page.waitForSelector("mt-modal", { hidden: true });
  assert.equal(await page.$("mt-modal"), null);
  assert.equal(await address(page), "/en/sticker/1f98a/fox?item=1f98a.large");
  await page.goBack();
  assert.equal(await address(page), "/en/");
  assert.equal((await stored(page, "basket")).length, 1);
}, CHROMIUM);

pageTest("a click opens the search box's list again after Escape", async (page) => {
  await open(page, at("/en/"));
  await page.type(">>> [name=text]", "octop");
  await sees(page, "Octopus");
  await page.keyboard.press("Escape");
  await page.waitForSelector(">>> [name=text][aria-expanded=false]");
  await page.click(">>> [name=text]");
  await sees(page, "Octopus");
}, CHROMIUM);

pageTest("the price fields follow the address, and a new page is read from its top", async (
  page,
) => {
  const amounts = () => page.$$eval(">>> [type=number]", (all) => all.map(({ value }) => value));
  await open(page, at("/en/search?price=2.."));
  assert.deepEqual(await amounts(), ["2", ""]);
  await page.type(">>> [name=max]", "9");
  await page.focus(">>> a[rel=next]");
  await page.keyboard.press("Enter");
  await page.waitForSelector(">>> a[rel=prev]");
  assert.deepEqual(await amounts(), ["2", ""]);
  assert.ok(await page.$(">>> h1:focus"));
});

pageTest("the title and the description follow a navigation, and Back", async (page) => {
  async function hasHead(title, description) {
    await page.waitForFunction((title) => document.title === title, {}, title);
    const all = await page.$$eval("meta[name=description]", (all) => all.map((it) => it.content));
    assert.equal(all.length, 1);
    assert.match(all[0], description);
  }
  await open(page, at("/de/search/fuchs"));
  await hasHead("fuchs · Peel", /zu „fuchs“ passen/);
  await page.click(">>> product-card a");
  await hasHead("Fuchs · Peel", /^Fuchs als .* ab \d,\d\d\s€/);
  await page.click(">>> article [href$='category=animals-nature']");
  await hasHead("Tiere & Natur · Peel", /Kategorie Tiere/);
  await page.goBack();
  await hasHead("Fuchs · Peel", /^Fuchs als/);
});

pageTest("the checkout shows the server's objections, and keeps the basket", async (
  page,
  errors,
) => {
  await open(page, at("/en/sticker/1f98a/fox"));
  await enter(page, "article .primary", "Added to your basket");
  const [line] = await stored(page, "basket");
  const items = [{ ...line, sku: "gone.small" }];
  await page.evaluate(
    (text) => localStorage.setItem("peel.basket", text),
    JSON.stringify({ version: 1, items }),
  );
  await open(page, at("/en/checkout"));
  await sees(page, "Delivery");
  await checkOut(page);
  await sees(page, "one of its stickers is no longer sold");

  // As from a tab that was opened before the rules for postcodes changed.
  await page.setRequestInterception(true);
  page.on(
    "request",
    (request) => request.continue({ postData: request.postData()?.replace("10115", "1") }),
  );
  await page.click(">>> form .primary");
  await sees(page, "That does not fit the country.");
  await page.waitForSelector(">>> #postcode:focus[aria-invalid=true]");
  assert.deepEqual([await stored(page, "basket"), await stored(page, "orders")], [
    items,
    undefined,
  ]);
  assert.deepEqual(errors.splice(0).filter((error) => !error.includes("status of 400")), []);
}, CHROMIUM);

pageTest("a missing picture's address has a way back to the shop", async (page, errors) => {
  assert.equal((await open(page, at("/pictures/41.svg"))).status(), 404);
  assert.equal(await page.title(), "Page not found · Peel");
  await enter(page, ".message .primary", "Best match");
  assert.equal(await page.$("error-page"), null);
  assert.deepEqual(errors.splice(0).filter((error) => !error.includes("status of 404")), []);
}, CHROMIUM);

pageTest(
  "a variant keeps the focus and loads nothing, at an address with no name too",
  async (page) => {
    await open(page, at("/en/sticker/1f98a"));
    const requests = requestsOf(page);
    await enter(page, "[href$='.large']", "Add to basket");
    await page.waitForSelector(">>> [href$='.large'][aria-current=true]");
    assert.ok(await page.$(">>> [href$='.large']:focus"));
    assert.deepEqual(requests.filter((url) => url.startsWith("/api/")), []);
  },
  CHROMIUM,
);

pageTest(
  "a sticker that did not load says so in the page's language, and can be tried again",
  async (page, errors) => {
    await open(page, at("/de/search/fuchs"));
    let isDown = true;
    await page.setRequestInterception(true);
    page.on(
      "request",
      (request) => isDown && request.url().includes("/api/") ? request.abort() : request.continue(),
    );
    await page.click(">>> product-card a");
    await sees(page, german.failure.hint);
    assert.equal(await page.title(), `${german.failure.heading} · Peel`);
    assert.equal(await address(page), "/de/sticker/1f98a/fuchs");
    isDown = false;
    await enter(page, ".message .button", german.product.add);
    assert.equal(await page.title(), "Fuchs · Peel");
    assert.deepEqual(
      errors.splice(0).filter((error) => !error.includes("ERR_FAILED")),
      [],
    );
  },
  CHROMIUM,
);

pageTest("a page's code is fetched when the pointer comes to its link", async (page) => {
  await open(page, at("/en/"));
  const requests = requestsOf(page);
  await page.hover(">>> [href='/en/orders']");
  await eventually(() => requests.some((url) => url.includes("orders_page")), true);
}, CHROMIUM);

/** Copied from a browser that had used an earlier shop. Customers have the like, so never update it. */
const STORED = {
  "peel.basket":
    '{"version":1,"items":[{"sku":"1f44b-1f3fe.large","productId":"1f44b","name":"Waving hand: medium-dark skin tone","glyph":"👋🏾","size":"large","price":575,"quantity":2}]}',
  "peel.orders":
    '{"version":1,"items":[{"id":"C16AC65E","placedAt":"2026-12-31T12:29:50.111Z","lines":[{"sku":"1f98a.small","productId":"1f98a","name":"Fox","glyph":"🦊","size":"small","price":350,"quantity":1}],"total":790}]}',
  "peel.searches": '{"version":1,"items":["cat"]}',
};

pageTest("what an earlier shop has stored opens unchanged, and can be ordered", async (page) => {
  await open(page, at("/en/"));
  await page.evaluate((entries) => void Object.assign(localStorage, entries), STORED);
  await open(page, at("/en/orders"));
  for (const text of ["C16AC65E", "Fox", "€7.90"]) await sees(page, text);
  await open(page, at("/en/basket"));
  for (const text of ["Waving hand: medium-dark skin tone", "€11.50"]) await sees(page, text);
  assert.deepEqual(await page.evaluate(() => ({ ...localStorage })), STORED);

  await enter(page, "[href='/en/checkout']", "Delivery");
  await checkOut(page);
  await sees(page, "Thank you for your order");
  const [{ lines }, ...earlier] = await stored(page, "orders");
  assert.deepEqual(lines, JSON.parse(STORED["peel.basket"]).items);
  assert.deepEqual(earlier, JSON.parse(STORED["peel.orders"]).items);
}, CHROMIUM);
