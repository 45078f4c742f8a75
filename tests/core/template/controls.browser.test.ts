// What only a browser's own input and history do to a form.
import assert from "node:assert/strict";
import { dynamic } from "@mortise/core";
import { renderToString } from "@mortise/core/server";
import "./sign_up.ts";
import { bundle, stopBundler } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";

const script = await bundle("tests/core/template/sign_up_main.ts").finally(stopBundler);

async function withForm(page, body, use) {
  // The listener keeps the page out of the back-forward cache, so that Back loads it anew.
  const head =
    '<!doctype html><script>onunload = () => {}</script><script type="module" src="/main.js"></script>';
  const server = serveFiles({ "/": head + body, "/main.js": script, "/away": "<!doctype html>" });
  const shows = (text) =>
    page.waitForFunction(
      (output, text) => output.textContent === text,
      { timeout: 10_000 },
      output,
      text,
    );
  let output;
  async function find() {
    output = await page.waitForSelector(">>> output");
  }
  try {
    await page.goto(server.url);
    await find();
    await use({ shows, find, url: server.url });
  } finally {
    await page.goto("about:blank");
    await server.close();
  }
}

pageTest(
  "Enter in a @FormValue control submits, and a reset button clears a model",
  (page) =>
    withForm(page, "<sign-up></sign-up>", async ({ shows }) => {
      await page.type(">>> [name=name]", "Ada");
      await page.click(">>> [name=member]");
      await page.type(">>> code-field >>> input", "1234\n");
      await shows("Ada|true|1");
      await page.click(">>> [type=reset]");
      await shows("|false|1");
      assert.equal(await page.$eval(">>> [name=name]", (input) => input.value), "");
    }),
);

for (const tag of ["sign-up", "light-sign-up"]) {
  const bodies = { browser: `<${tag}></${tag}>`, server: await renderToString(dynamic(tag)) };
  for (const [renderer, body] of Object.entries(bodies)) {
    pageTest(
      `after Back, the controls of a ${tag} from the ${renderer} agree with their models`,
      (page) =>
        withForm(page, body, async ({ shows, find, url }) => {
          await page.type(">>> [name=name]", "Ada");
          await page.click(">>> [name=member]");
          await shows("Ada|true|0");
          await page.goto(`${url}/away`);
          await page.goBack();
          await find();
          // Browsers differ in which controls they restore, and when.
          await new Promise((resolve) => setTimeout(resolve, 300));
          const name = await page.$eval(">>> [name=name]", (input) => input.value);
          const isMember = await page.$eval(">>> [name=member]", (input) => input.checked);
          if (renderer === "server" && tag === "light-sign-up") assert.equal(name, "Ada");
          await shows(`${name}|${isMember}|0`);
        }),
    );
  }
}
