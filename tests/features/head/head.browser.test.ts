import assert from "node:assert/strict";
import { html } from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { bundle, stopBundler } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import { router } from "./app.ts";

const script = await bundle("tests/features/head/main.ts").finally(stopBundler);
const POLICY = "default-src 'self'; style-src 'nonce-n'; require-trusted-types-for 'script'";
const PAGE = html`
  <!doctype html>
  <title>Tea &amp; more</title>
  <meta name="description" content="The shop">
  <script type="module" src="/main.js"></script>
  <mt-outlet></mt-outlet>
`;

function headOf() {
  const tags = document.head.querySelectorAll("[name=description], [property], [type$=json]");
  return globalThis.settled().then(
    () => [document.title, ...[...tags].map((one) => one.content ?? one.text)],
  );
}

for (const stream of [false, true]) {
  pageTest(
    `a hydrated head follows the pages, and ends as the page's own; stream: ${stream}`,
    async (page) => {
      const asked = [];
      const api = async (request) => {
        await new Promise((resolve) => setTimeout(resolve, 20));
        return new Response(`On ${new URL(request.url).pathname}`);
      };
      const server = serveFiles({
        "/main.js": script,
        "/api/coffee": (request) => (asked.push("coffee"), api(request)),
        "/api/tea": (request) => (asked.push("tea"), api(request)),
        async "/coffee"(request) {
          const response = await renderToResponse(request, PAGE, {
            providers: [router],
            fetch: api,
            stream,
            nonce: "n",
          });
          response.headers.set("content-security-policy", POLICY);
          return response;
        },
      });
      async function shows(...expected) {
        await page.waitForFunction(
          (text) => document.querySelector("[name=description]").content === text,
          {},
          expected[1],
        );
        assert.deepEqual((await page.evaluate(headOf)).sort(), expected.sort());
      }
      try {
        await page.goto(`${server.url}/coffee`);
        await shows("coffee", "On /api/coffee", "product", '{"name":"coffee"}');
        await page.click(">>> #tea");
        await shows("tea", "On /api/tea", "product", '{"name":"tea"}');
        await page.click(">>> a");
        await shows("Tea & more", "The shop");
        assert.deepEqual(asked, ["tea"]);
      } finally {
        await server.close();
      }
    },
  );
}
