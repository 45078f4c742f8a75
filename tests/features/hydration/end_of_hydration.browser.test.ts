import assert from "node:assert/strict";
import { html } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import { bundleFiles } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import "./stored_note.ts";

const PAGE = html`
  <!doctype html>
  <link rel="icon" href="data:,">
  <stored-note></stored-note>
  <slow-note></slow-note>
  <script src="/main.js"></script>
  <script src="/slow.js"></script>
`;

// A pageTest fails on a mismatch, which is what showing the stored text too early would be.
pageTest("settled() waits for hydration, even in a script that runs while the page loads", async (
  page,
) => {
  const [main] = await bundleFiles("tests/features/hydration/stored_note_main.ts", {
    format: "iife",
  });
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async ({ url }) => {
    if (url.endsWith("/slow.js")) await new Promise((resolve) => setTimeout(resolve, 200));
    const [type, body] = url.endsWith(".js")
      ? ["text/javascript", url.endsWith("/main.js") ? main.text : ""]
      : ["text/html", await renderToString(PAGE)];
    return new Response(body, { headers: { "content-type": type } });
  });
  try {
    await page.goto(`http://127.0.0.1:${server.addr.port}/`);
    assert.equal(await page.evaluate("waitingAtSettled"), 0);
    await page.waitForFunction(() =>
      [...document.querySelectorAll("stored-note,slow-note")]
        .every(({ shadowRoot }) => shadowRoot.textContent === "stored")
    );
  } finally {
    await server.shutdown();
  }
});
