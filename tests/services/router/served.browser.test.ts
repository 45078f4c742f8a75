// Holds the router to what a browser does by itself, on pages that a server has rendered.
import assert from "node:assert/strict";
import { html } from "@mortise/core";
import { renderToResponse } from "@mortise/core/server";
import { bundle } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import { focusedIn } from "./focused.ts";
import { router } from "./article_app.ts";

const PAGE = html`
  <!doctype html>
  <html>
    <head>
      <base href="/shop/">
    </head>
    <body>
      <site-shell></site-shell>
      <p id="end" style="height: 2000px">End</p>
    </body>
  </html>
`;
let script;

/** A page comes without its script, so that a test can act before `user.getsScript()`. */
function siteTest(name, path, body) {
  pageTest(name, async (page) => {
    const server = serveFiles({
      "/main.js": await (script ??= bundle("tests/services/router/article_main.ts")),
      "/shop/long": (request) => renderToResponse(request, PAGE, { providers: [router] }),
    });
    const user = {
      until: (condition) => page.waitForFunction(condition, { polling: 20, timeout: 10_000 }),
      settles: () => page.evaluate("settled().then(() => new Promise(requestAnimationFrame))"),
      async getsScript() {
        await page.evaluate("import('/main.js').then(() => {})");
        await user.settles();
      },
      async clicks(title) {
        await page.click(`>>> a[title="${title}"]`);
        await user.settles();
      },
      address: () => page.evaluate("location.href.slice(location.origin.length)"),
      top: () => page.evaluate("Math.round(scrollY)"),
      isAt: (selector) =>
        page.$eval(`>>> ${selector}`, (it) => Math.abs(it.getBoundingClientRect().top) < 2),
      focused: () => focusedIn(page),
    };
    try {
      await page.goto(server.url + path);
      await body(page, user);
    } finally {
      await page.close();
      await server.close();
    }
  });
}

siteTest(
  "a fragment is a jump within the page, despite a base",
  "/shop/long",
  async (page, user) => {
    await user.getsScript();
    await user.clicks("end");
    assert.equal(await user.address(), "/shop/long#end");
    assert.ok(await user.isAt("#end:target"));
    for (const [title, target] of [["part", "#part"], ["part", "#part"], ["old", "[name=old]"]]) {
      await page.evaluate("scrollTo(0, 100)");
      await user.clicks(title);
      assert.ok(await user.isAt(target), target);
    }
    await user.clicks("top");
    assert.deepEqual([await user.address(), await user.top()], ["/shop/long#", 0]);
  },
);

siteTest(
  "a fragment that names nothing changes only the address",
  "/shop/long",
  async (page, user) => {
    await user.getsScript();
    await page.evaluate("scrollTo(0, 700); onhashchange = () => globalThis.heard = location.hash");
    await user.clicks("tab");
    assert.deepEqual([await user.address(), await user.top()], ["/shop/long#tab=2", 700]);
    await user.until("globalThis.heard === '#tab=2'");
    await page.evaluate("history.back()");
    await user.until("heard === ''");
    await user.settles();
    assert.equal(await user.top(), 700);
    assert.notEqual(await user.focused(), "mt-outlet");
  },
);

siteTest(
  "a target that comes late is scrolled to, unless the reader has moved",
  "/shop/long",
  async (page, user) => {
    await user.getsScript();
    await user.clicks("notes");
    await page.evaluate("sendNotes()");
    await user.settles();
    assert.ok(await user.isAt("#notes"));
    assert.equal(await user.focused(), "notes");

    await user.clicks("long");
    await user.clicks("notes");
    await page.evaluate("scrollTo(0, 300); sendNotes()");
    await user.settles();
    assert.equal(await user.top(), 300);
  },
);

for (const [fragment, top] of [["part", 500], ["end", 500], ["end", 0]]) {
  siteTest(
    `a reader who went to ${top} before the script came to #${fragment} stays`,
    `/shop/long#${fragment}`,
    async (page, user) => {
      await page.evaluate(`scrollTo(0, ${top})`);
      await user.getsScript();
      assert.equal(await user.top(), top);
    },
  );
}

siteTest(
  "a reader who has not moved is taken to a target in a shadow root",
  "/shop/long#part",
  async (_, user) => {
    await user.getsScript();
    assert.ok(await user.isAt("#part"));
  },
);

siteTest(
  "a reload is at the old place before the script comes",
  "/shop/long",
  async (page, user) => {
    await user.getsScript();
    await page.evaluate("scrollTo(0, 1200)");
    await user.settles();
    await page.reload();
    await user.until("scrollY === 1200");
    await page.evaluate("scrollTo(0, 1500)");
    await user.getsScript();
    assert.equal(await user.top(), 1500);
  },
);

siteTest("only a click that a browser would follow navigates", "/shop/long", async (page, user) => {
  await user.getsScript();
  await user.clicks("edited");
  assert.equal(await user.address(), "/shop/long");
  await page.click(">>> input");
  await page.$eval(">>> [title=around]", (link) => {
    link.dispatchEvent(new Event("click", { bubbles: true, composed: true }));
  });
  await user.settles();
  assert.equal(await user.address(), "/shop/long");
  assert.ok(await page.$(">>> input:checked"));
});

siteTest(
  "a server marks the links to its page, until the next navigation",
  "/shop/long",
  async (page, user) => {
    const marked = () => page.$$eval(">>> [aria-current]", (links) => links.map((a) => a.title));
    assert.deepEqual(await marked(), ["long", "bound", "own"]);
    const warnings = [];
    page.on("console", (message) => message.type() === "warn" && warnings.push(message.text()));
    await user.getsScript();
    assert.deepEqual([await marked(), warnings], [["long", "bound", "own", "unset"], []]);
    await user.clicks("notes");
    assert.deepEqual(await marked(), ["own", "edited", "around"]);
  },
);
