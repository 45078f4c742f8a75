// What a customer does in a hurry, on a phone, or out of the expected order.
import assert from "node:assert/strict";
import { eventually } from "../../support/dev_server.ts";
import { pageTest } from "../../support/page_test.ts";
import { checkOut, hydrated, open, sees, stored, useShop } from "./support.ts";

const at = useShop();
const PHONE = { width: 375, height: 700, hasTouch: true };

function shopTest(name, body) {
  pageTest(name, body, { only: "Chromium" });
}

function button(name) {
  return `>>> ::-p-aria([name="${name}"][role="button"])`;
}

async function fillBasket(page, ...ids) {
  for (const id of ids) {
    await open(page, at(`/en/sticker/${id}`));
    await page.click(">>> article .primary");
    await sees(page, "Added to your basket");
  }
  await page.click(">>> [href='/en/basket']");
  await sees(page, "Summary");
}

async function namesInBasket(page) {
  return (await stored(page, "basket")).map(({ name }) => name);
}

shopTest(
  "on a phone the filters are modal, and a tap beside them only closes them",
  async (page) => {
    await page.setViewport(PHONE);
    await open(page, at("/en/search"));
    await page.tap(button("Filters"));
    await sees(page, "Show results");
    for (let presses = 0; presses < 25; presses++) {
      await page.keyboard.press("Tab");
      assert.equal(await page.$(">>> product-card a:focus"), null);
    }
    await page.touchscreen.tap(30, 500);
    await eventually(() => page.$(button("Show results")), null);
    assert.equal(page.url(), at("/en/search"));
    assert.ok(await page.$(">>> [popovertarget]:focus"));
  },
);

for (const hasScripts of [true, false]) {
  shopTest(`Show results applies a typed price, ${hasScripts ? "with" : "without"} scripts`, async (
    page,
  ) => {
    await page.setViewport(PHONE);
    await page.setJavaScriptEnabled(hasScripts);
    await page.goto(at("/en/search"));
    if (hasScripts) await hydrated(page);
    await page.tap(button("Filters"));
    await page.touchscreen.tap(30, 500);
    await page.tap(button("Filters"));
    await page.type('>>> ::-p-aria([name="To"][role="spinbutton"])', "3");
    await page.tap(button("Show results"));
    await eventually(() => page.url(), at("/en/search?price=..3"));
    await eventually(() => page.$(button("Show results")), null);
  });
}

shopTest("a double click removes one line, and Undo puts it back in its place", async (page) => {
  await page.setViewport({ width: 1200, height: 900 });
  await fillBasket(page, "1f98a", "1f419", "1f355");
  for (const control of [".actions .link", "[aria-label^='One fewer']"]) {
    await page.click(`>>> ${control}`, { count: 2, delay: 50 });
    assert.deepEqual(await namesInBasket(page), ["Octopus", "Pizza"]);
    await page.click(button("Undo"));
    assert.deepEqual(await namesInBasket(page), ["Fox", "Octopus", "Pizza"]);
  }
  await page.click(">>> [aria-label^='One more']", { count: 2 });
  assert.equal((await stored(page, "basket"))[0].quantity, 3);
});

shopTest("the checkout is kept for the tab, until the order is placed", async (page) => {
  const city = () => page.$eval(">>> #city", ({ value }) => value);
  await fillBasket(page, "1f98a");
  await page.click(">>> [href='/en/checkout']");
  await (await page.waitForSelector(">>> #city")).type("Bonn");
  await page.click(">>> [href='/en/basket']");
  await sees(page, "Go to checkout");
  await page.goBack();
  await eventually(city, "Bonn");
  await page.reload();
  await eventually(city, "Bonn");
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /Bonn/);
  await checkOut(page);
  await sees(page, "Thank you for your order");
  assert.equal(await page.evaluate(() => sessionStorage["peel.checkout"]), undefined);
});

shopTest("a suggestion for an earlier text cannot be chosen", async (page) => {
  await open(page, at("/en/"));
  await page.type(">>> [name=text]", "cat");
  await page.waitForSelector(">>> [role=option]");
  await page.setRequestInterception(true);
  page.on("request", (request) => request.url().includes("suggestions") || request.continue());
  await page.$eval(">>> [name=text]", (input) => input.select());
  await page.keyboard.type("pizza");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await sees(page, "Results for “pizza”");
});

shopTest("a filter that is used far down the page stays in view", async (page) => {
  await page.setViewport({ width: 1200, height: 500 });
  await open(page, at("/en/search"));
  for (const selector of ["[href$='category=flags']", "fieldset .button"]) {
    const control = await page.$(`>>> ${selector}`);
    const before = page.url();
    if (before.includes("flags")) await page.type(">>> [name=max]", "4");
    await control.click();
    await eventually(() => page.url() !== before, true);
    await page.waitForNetworkIdle({ idleTime: 200 });
    assert.ok(await control.isIntersectingViewport(), selector);
  }
});

shopTest("a filter keeps its place in the window when the facets above it change", async (page) => {
  await page.setViewport({ width: 1200, height: 400 });
  await open(page, at("/en/search"));
  // As in a browser with no scroll anchoring.
  await page.evaluate(() => document.documentElement.style.overflowAnchor = "none");
  const control = await page.$(">>> [href$='tones=true']");
  await control.scrollIntoView();
  const { y } = await control.boundingBox();
  await control.click();
  await page.waitForSelector(">>> [href*='category=flags']", { hidden: true });
  await eventually(async () => Math.abs((await control.boundingBox()).y - y) < 2, true);
});

shopTest("a filter that is chosen while another loads adds to it", async (page) => {
  await open(page, at("/en/search"));
  await page.setRequestInterception(true);
  const isHeld = (url) => url.includes("/api/") && !url.includes("flags");
  page.on("request", (request) => isHeld(request.url()) || request.continue());
  await page.click(">>> [href$='category=food-drink']");
  await page.waitForSelector("progress", { visible: true });
  await sees(page, "Loading…");
  await page.click(">>> [href*='flags']");
  await eventually(() => page.url(), at("/en/search?category=flags,food-drink"));
  await page.waitForSelector("progress", { hidden: true });
});

shopTest("a chosen language is remembered, and one that is only visited is not", async (page) => {
  await open(page, at("/en/basket"));
  await Promise.all([page.waitForNavigation(), page.click(">>> [hreflang=de]")]);
  assert.equal(page.url(), at("/de/basket"));
  await open(page, at("/fr/"));
  await open(page, at("/"));
  assert.equal(page.url(), at("/de/"));
});

shopTest("Back to an address outside the shop shows the not-found page", async (page, errors) => {
  await open(page, at("/api/x"));
  await page.click(">>> .message .primary");
  await sees(page, "Best match");
  await page.goBack();
  await sees(page, "This page has come unstuck");
  await page.goForward();
  await sees(page, "Best match");
  assert.equal(await page.$("error-page"), null);
  assert.deepEqual(errors.splice(0).filter((error) => !error.includes("status of 404")), []);
});

shopTest("an email address with a misplaced dot is refused", async (page) => {
  await fillBasket(page, "1f98a");
  await page.click(">>> [href='/en/checkout']");
  const email = await page.waitForSelector(">>> #email");
  for (const text of ["a..b@x.de", ".a@x.de", "a.@x.de", "a.b+c@x.de"]) {
    await email.evaluate((input) => input.select());
    await email.type(`${text}\n`);
    await eventually(() => email.evaluate((input) => input.ariaInvalid), `${!text.includes("+")}`);
  }
});

Deno.test("a pasted emoji is found with its skin tone, and beside another", async () => {
  for (const [text, names] of [["👋🏽", ["Waving hand"]], ["🦊🍕", ["Fox", "Pizza"]]]) {
    const response = await fetch(at(`/api/en/search?${new URLSearchParams({ text })}`));
    assert.deepEqual((await response.json()).cards.map(({ name }) => name), names);
  }
});

shopTest("a full line warns once, however often more is asked for", async (page) => {
  await fillBasket(page, "1f98a");
  await page.evaluate(() => {
    localStorage["peel.basket"] = localStorage["peel.basket"].replace('ty":1', 'ty":99');
  });
  await open(page, at("/en/basket"));
  const more = await page.waitForSelector(">>> [aria-label^='One more']");
  for (let clicks = 0; clicks < 3; clicks++) await more.click();
  await sees(page, "no room for more");
  assert.equal((await page.$$(button("Dismiss"))).length, 1);
});
