import { startExample } from "../../support/examples.ts";

/** Runs `deno task start` for the tests of one file. Gives a path's full address. */
export function useShop() {
  let server;
  Deno.test.beforeAll(async () => server = await startExample("start"));
  Deno.test.afterAll(() => server?.stop());
  return (path) => new URL(path, server.url).href;
}

/** Waits until every component that the server wrote has come to life. */
export async function hydrated(page) {
  await page.waitForFunction(() => {
    const waits = (root) =>
      [...root.querySelectorAll("*")].some((element) =>
        element.hasAttribute("data-mortise") || element.shadowRoot && waits(element.shadowRoot)
      );
    return document.readyState === "complete" && !waits(document);
  });
}

export async function open(page, url) {
  const response = await page.goto(url);
  await hydrated(page);
  return response;
}

/** Waits until something that is visible, in any root, has `text`. */
export async function sees(page, text) {
  await page.waitForFunction(
    (text) => {
      const has = (root) =>
        [...root.querySelectorAll("*")].some((element) =>
          element.checkVisibility() && element.innerText?.includes(text) ||
          element.shadowRoot && has(element.shadowRoot)
        );
      return has(document);
    },
    { polling: 50, timeout: 15_000 },
    text,
  ).catch((cause) => {
    throw new Error(`${page.url()} does not show "${text}"`, { cause });
  });
}

/** Presses Tab until the focus is on, or inside, a match of `selector`. */
export async function tabTo(page, selector) {
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press("Tab");
    const isThere = await page.evaluate((selector) => {
      for (let at = document.activeElement; at; at = at.shadowRoot?.activeElement) {
        if (at.matches(selector)) return true;
      }
    }, selector);
    if (isThere) return;
  }
  throw new Error(`Tab does not reach ${selector} on ${page.url()}`);
}

export function stored(page, name) {
  return page.evaluate((key) => JSON.parse(localStorage.getItem(key))?.items, `peel.${name}`);
}

export const CUSTOMER = {
  name: "Test Customer",
  email: "customer@example.com",
  street: "1 Example Street",
  postcode: "10115",
  city: "Berlin",
  country: "DE",
  giftWrap: false,
};

/** Fills in the checkout and sends it, by keyboard. */
export async function checkOut(page) {
  for (const name of ["name", "email", "street", "postcode", "city"]) {
    await tabTo(page, `#${name}`);
    await page.keyboard.type(CUSTOMER[name]);
  }
  await tabTo(page, "#country");
  await page.keyboard.type("Germ");
  await page.keyboard.press("Enter");
  await tabTo(page, "mt-toggle");
  await page.keyboard.press("Space");
  await tabTo(page, "form .primary");
  await page.keyboard.press("Enter");
}
