// What a server has rendered stays true when the script takes the page over.
import assert from "node:assert/strict";
import { html } from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { bundle, stopBundler } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import { router } from "./takeover/app.ts";

const script = await bundle("tests/features/hydration/takeover/main.ts", { minify: true })
  .finally(stopBundler);

const api = ({ url }) => new Response(url.split("/").at(-1));
const svg = () =>
  new Response('<svg xmlns="http://www.w3.org/2000/svg"/>', {
    headers: { "content-type": "image/svg+xml" },
  });

/** Opens a page with `body`, calls `before` while it has no script, and `after` once it has hydrated. */
function takeoverTest(name, body, { before, after }) {
  pageTest(name, async (page) => {
    const whole = html`
      <!doctype html>
      <title>Own</title>
      <meta name="description" content="own">
      <body>${body}</body>
    `;
    const server = serveFiles({
      "/": (request) => renderToResponse(request, whole, { providers: [router], fetch: api }),
      "/main.js": script,
      "/fine.svg": svg,
      "/broken.png": "no picture",
    });
    try {
      await page.goto(server.url);
      await before?.(page);
      await page.evaluate(() => import("/main.js").then(() => globalThis.settled()));
      await after(page);
    } finally {
      await server.close();
    }
  });
}

const textIn = (page, tag) => page.$eval(`>>> ${tag}`, (host) => host.shadowRoot.textContent);

takeoverTest(
  "services with the same members each get their own resource's value",
  html`
    <tea-corner></tea-corner>
    <cake-list></cake-list>
  `,
  {
    async after(page) {
      assert.equal(await textIn(page, "tea-list"), "teas");
      assert.equal(await textIn(page, "cake-list"), "cakes pies");
    },
  },
);

takeoverTest(
  "a header outside the outlet shows what a guard has set",
  html`<cafe-shell></cafe-shell>`,
  {
    before: async (page) =>
      assert.equal(await page.$eval(">>> b", (b) => (globalThis.b = b).textContent), "Ada"),
    async after(page) {
      const shown = await page.evaluate(() => [globalThis.b.isConnected, globalThis.b.textContent]);
      assert.deepEqual(shown, [true, "Ada"]);
    },
  },
);

takeoverTest(
  "a listener hears once of a load that ended before the script came",
  html`<photo-wall></photo-wall>`,
  {
    before: async (page) =>
      await page.waitForFunction((song) => song.error, {}, await page.$(">>> audio")),
    async after(page) {
      await page.waitForFunction(() => globalThis.heard?.includes("bound error"));
      assert.deepEqual(
        await page.evaluate(() => globalThis.settled().then(() => globalThis.heard.sort())),
        ["bound error", "broken error", "fine load", "song error"],
      );
    },
  },
);

function headIs(page, ...expected) {
  return page.waitForFunction(
    (text) => `${[document.title, document.querySelector("[name=description]").content]}` === text,
    { timeout: 10_000 },
    `${expected}`,
  );
}

const removeOffer = (page) => page.$eval("sleepy-offer", (offer) => offer.remove());

for (const [others, under] of [[html`<site-name></site-name>`, "outer"], [null, "own"]]) {
  const body = html`${others}<cafe-shell></cafe-shell><sleepy-offer></sleepy-offer>`;

  takeoverTest(
    `a component that has not hydrated keeps its head until it goes, over the ${under} one`,
    body,
    {
      async after(page) {
        await headIs(page, "Offer", "Half price");
        await removeOffer(page);
        await headIs(page, "A route", under);
      },
    },
  );
}

takeoverTest(
  "a component that hydrates late takes its head over",
  html`<sleepy-offer></sleepy-offer>`,
  {
    async after(page) {
      await page.click(">>> button");
      await headIs(page, "Offer", "Sold out");
      await removeOffer(page);
      await headIs(page, "A route", "own");
    },
  },
);
