import assert from "node:assert/strict";
import axe from "axe-core";
import { pageTest } from "../../support/page_test.ts";
import { checkOut, open, sees, useShop } from "./support.ts";

const at = useShop();

/** Gives a function that checks the page as it stands, in both themes. */
async function auditor(page) {
  await page.setViewport({ width: 1280, height: 900 });
  await page.evaluateOnNewDocument(axe.source);
  return async (label) => {
    for (const value of ["light", "dark"]) {
      await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      const violations = await page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        const { violations } = await globalThis.axe.run({
          resultTypes: ["violations"],
          preload: false,
        });
        return violations.flatMap(({ id, nodes }) =>
          nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`)
        );
      });
      assert.deepEqual(violations, [], `${label}, ${value}:\n${violations.join("\n")}`);
    }
  };
}

pageTest("axe finds no violation on any page", async (page, errors) => {
  const audit = await auditor(page);
  const paths = [
    "/",
    "/search?category=food-drink&page=2",
    "/search/zzzzzz",
    "/collections/party",
    "/sticker/1f44b/waving-hand",
    "/basket",
    "/checkout",
    "/orders",
    "/sticker/none",
    "/nowhere",
  ];
  for (const path of paths) {
    await open(page, at(`/en${path}`));
    await audit(path);
  }
  assert.deepEqual(errors.splice(0).filter((error) => !error.includes("status of 404")), []);
}, { only: "Chromium" });

pageTest("axe finds no violation with a control open, or on the way to an order", async (page) => {
  const audit = await auditor(page);
  async function after(selector, expected) {
    await page.click(`>>> ${selector}`);
    await sees(page, expected);
    await audit(selector);
  }
  await open(page, at("/en/"));
  await page.type(">>> [name=text]", "fox");
  await sees(page, "Suggestions");
  await audit("suggestions");
  await page.keyboard.press("Enter");
  await sees(page, "1 sticker");
  await after("mt-select", "Lowest price");
  await page.keyboard.press("Escape");
  await after("product-card button", "Added to your basket");
  await after("footer button", "product-card");

  await open(page, at("/en/basket"));
  await sees(page, "You may also like");
  await after("[name=text]", "Recent searches");
  await after(".panel > .link", "Empty your basket?");

  await open(page, at("/en/checkout"));
  await after("form .primary", "Please fill this in.");
  await after("#country", "Portugal");
  await open(page, at("/en/checkout"));
  await checkOut(page);
  await sees(page, "Thank you for your order");
  await audit("the order");

  await page.setViewport({ width: 360, height: 740 });
  await open(page, at("/en/search/fox"));
  await audit("a phone");
  await after("[popovertarget]", "Show results");
}, { only: "Chromium" });

pageTest(
  "axe finds no violation while a page loads, or when it has failed",
  async (page, errors) => {
    const audit = await auditor(page);
    await open(page, at("/en/"));
    await page.setRequestInterception(true);
    const held = Promise.withResolvers();
    page.on(
      "request",
      (request) => request.url().includes("/api/") ? held.resolve(request) : request.continue(),
    );
    await page.click(">>> .hero a");
    const request = await held.promise;
    await audit("loading");
    await request.respond({ status: 503 });
    await sees(page, "We cannot reach the shop");
    await audit("failed");
    assert.deepEqual(
      errors.splice(0).filter((error) => !error.includes("status of 503")),
      [],
    );
  },
  { only: "Chromium" },
);

pageTest("no page is wider than a small phone, in the language with the longest words", async (
  page,
) => {
  await page.setViewport({ width: 320, height: 640 });
  await open(page, at("/de/sticker/1f44b?item=1f44b-1f3fe.large"));
  await page.click(">>> article .primary");
  for (
    const path of ["/", "/search?category=food-drink", "/sticker/1f44b", "/basket", "/checkout"]
  ) {
    await open(page, at(`/de${path}`));
    const basket = await page.waitForSelector(">>> ::-p-aria(Warenkorb 1)");
    const { x, width } = await basket.boundingBox();
    assert.ok(x + width <= 304, `${path}: the basket ends at ${x + width}`);
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 320, path);
  }
}, { only: "Chromium" });
