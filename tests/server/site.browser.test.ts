// Serves the site under a strict policy, and visits it with and without JavaScript.
import assert from "node:assert/strict";
import { basename } from "node:path";
import { html } from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { bundleFiles } from "../support/bundle.ts";
import { pageTest } from "../support/page_test.ts";
import { ORIGIN, router } from "./site/app.ts";

const POLICY =
  "default-src 'self'; style-src 'nonce-n'; img-src data:; require-trusted-types-for 'script'";
const PRICES = { saw: 12, plane: 30 };
const PAGE = html`
  <!doctype html>
  <link rel="icon" href="data:,">
  <script type="module" src="/main.js"></script>
  <tool-shop></tool-shop>
`;

/** Runs `visit` against the site. `log` has the paths that a browser asked for. */
async function withSite(visit) {
  const built = await bundleFiles("tests/server/site/main.ts", {
    splitting: true,
    outdir: "out",
    minify: true,
  });
  const scripts = new Map(built.map(({ path, text }) => [`/${basename(path)}`, text]));
  const site = { log: [], scriptsMayLoad: undefined };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    if (!request.headers.get("user-agent").startsWith("Deno")) site.log.push(pathname);
    if (scripts.has(pathname)) {
      await site.scriptsMayLoad;
      return new Response(scripts.get(pathname), {
        headers: { "content-type": "text/javascript" },
      });
    }
    if (pathname === "/api/tools") return Response.json(Object.keys(PRICES));
    if (pathname.startsWith("/api/")) return Response.json({ price: PRICES[basename(pathname)] });
    const providers = [router, { provide: ORIGIN, useValue: site.url }];
    const response = await renderToResponse(request, PAGE, { providers, nonce: "n", stream: true });
    response.headers.set("content-security-policy", POLICY);
    return response;
  });
  site.url = `http://127.0.0.1:${server.addr.port}`;
  try {
    await visit(site);
  } finally {
    await server.shutdown();
  }
}

Deno.test({
  name: "a response has the route's status, redirect and title",
  sanitizeResources: false,
  sanitizeOps: false,
}, () =>
  withSite(async ({ url }) => {
    const get = (path) => fetch(url + path, { redirect: "manual" });
    const [page, missing, moved] = await Promise.all(["/tools/saw", "/nowhere", "/old"].map(get));
    assert.deepEqual([page.status, missing.status, moved.status], [200, 404, 302]);
    assert.equal(moved.headers.get("location"), "/tools/saw");
    assert.match(await page.text(), /<title>A tool<\/title>/);
    await Promise.all([missing.text(), moved.text()]);
  }));

pageTest(
  "with JavaScript off, the page is styled, routed and has its data",
  (page) =>
    withSite(async (site) => {
      await page.setJavaScriptEnabled(false);
      await page.goto(site.url);
      assert.equal(
        await page.$eval(">>> li", (item) => getComputedStyle(item).color),
        "rgb(0, 128, 128)",
      );
      assert.equal(await page.$eval(">>> h1", (title) => getComputedStyle(title).margin), "7px");
      await Promise.all([page.waitForNavigation(), page.click(">>> li:last-of-type a")]);
      assert.equal(await page.$eval(">>> output", (output) => output.textContent), "30");
      assert.deepEqual(site.log, ["/", "/tools/plane"]);
    }),
  { only: "Chromium" },
);

pageTest(
  "the same nodes become interactive, typed input is kept, and nothing is fetched twice",
  (page) =>
    withSite(async (site) => {
      const gate = Promise.withResolvers();
      site.scriptsMayLoad = gate.promise;
      const loaded = page.goto(`${site.url}/tools/saw`);
      try {
        const output = await page.waitForSelector(">>> output");
        await page.focus(">>> input");
        await page.keyboard.press("End");
        await page.keyboard.type("0");
        gate.resolve();
        await loaded;
        await page.waitForFunction(
          (node) => node.isConnected && node.textContent === "120",
          {},
          output,
        );
      } finally {
        gate.resolve();
      }
      const asked = (part) => site.log.filter((path) => path.includes(part));
      assert.deepEqual([asked("/api"), asked("price_chart")], [[], []]);

      await page.click(">>> button");
      await page.waitForSelector(">>> price-chart:defined");
      await page.waitForFunction(
        (chart) => chart.shadowRoot?.textContent === "Prices: 12",
        {},
        await page.$(">>> price-chart"),
      );
      assert.equal(asked("price_chart").length, 1);

      await page.click(">>> h1 a");
      await page.waitForSelector(">>> li");
      assert.deepEqual([asked("/api"), site.log.includes("/")], [["/api/tools"], false]);
    }),
);
