// The shop's pictures are files that it serves, so they show on a device with no emoji font.
import assert from "node:assert/strict";
import { pageTest } from "../../support/page_test.ts";
import { open, sees, useShop } from "./support.ts";

const at = useShop();

/** The paths of the pictures, once all are drawn. It fails if one is broken, or is left to a font. */
async function picturesOf(page) {
  const { paths, text } = await page.evaluate(async () => {
    const within = (root) =>
      [...root.querySelectorAll("*")]
        .flatMap((element) => [element, ...element.shadowRoot ? within(element.shadowRoot) : []]);
    const elements = within(document);
    const images = elements.filter(({ localName }) => localName === "img");
    await Promise.all(images.map((image) => image.decode()));
    return {
      paths: images.map((image) => image.getAttribute("src")),
      text: elements.map((element) => element.innerText).join(),
    };
  });
  assert.doesNotMatch(text, /\p{Emoji_Presentation}/u);
  return paths;
}

pageTest("each page draws its pictures, and credits them", async (page) => {
  for (
    const [path, picture] of [
      ["/en/", "1f308"],
      ["/fr/search/renard", "1f98a"],
      ["/de/collections/outer-space", "1f6f0"],
      ["/en/sticker/1f44b/waving-hand", "1f44b-1f3ff"],
    ]
  ) {
    await open(page, at(path));
    assert.ok((await picturesOf(page)).includes(`/pictures/${picture}.svg`), path);
    await sees(page, "Twemoji");
    await sees(page, "CC BY 4.0");
  }
});

pageTest("a stored basket and order get their pictures from the emoji alone", async (page) => {
  const line = {
    sku: "2764.small",
    productId: "2764",
    name: "Red heart",
    glyph: "❤️",
    size: "small",
    price: 150,
    quantity: 2,
  };
  const order = { id: "A1", placedAt: "2026-01-02T03:04:05.000Z", lines: [line], total: 590 };
  const orders = JSON.stringify({ version: 1, items: [order] });
  await open(page, at("/en/"));
  await page.evaluate((entries) => void Object.assign(localStorage, entries), {
    "peel.basket": JSON.stringify({ version: 1, items: [line] }),
    "peel.orders": orders,
  });
  for (const path of ["/en/basket", "/en/orders"]) {
    await open(page, at(path));
    await sees(page, "Red heart");
    assert.ok((await picturesOf(page)).includes("/pictures/2764.svg"), path);
  }
  assert.equal(await page.evaluate(() => localStorage["peel.orders"]), orders);
});
