// Uses a routed app as a person would: real clicks, reloads, and the back and forward buttons.
import assert from "node:assert/strict";
import { bundle } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";
import { focusedIn } from "./focused.ts";

const LAZY = `customElements.define("lazy-page", class extends HTMLElement {
  connectedCallback() { this.innerHTML = "<h1>Lazy</h1>"; }
});`;

for (const [mode, prefix] of [["history", "/app"], ["hash", "/app/#"]]) {
  const routedTest = (name, body, options) =>
    pageTest(`${mode} mode: ${name}`, async (page, errors) => {
      const markup = `<!doctype html><title>App</title><body data-mode="${mode}" data-base="/app">
        <app-shell></app-shell><p id="end">End</p><script type="module" src="/app.js"></script>`;
      const files = { "/app.js": await bundle("tests/services/router/routed_app.ts") };
      for (const path of ["/", "/users/7/posts", "/feed", "/lazy"]) files[`/app${path}`] = markup;
      const server = serveFiles(files);
      const until = (condition) => page.waitForFunction(condition, { polling: 20 });
      const user = {
        until,
        click: (title) => page.click(`>>> a[title="${title}"]`),
        async sees(path, heading) {
          await until(`location.href === "${server.url}${prefix}${path}"`);
          if (heading) await page.waitForSelector(`>>> h1::-p-text(${heading})`);
        },
        focused: () => focusedIn(page),
      };
      try {
        await page.goto(`${server.url}${prefix}/`);
        await user.sees("/", "Home");
        await body(page, user, files, errors);
      } finally {
        await page.close();
        await server.close();
      }
    }, options);

  routedTest("links, a reload on a nested URL, back and forward", async (page, user) => {
    assert.equal(await user.focused(), "body");
    await page.evaluate("globalThis.isSameDocument = true");
    await user.click("/users/7/posts");
    await user.sees("/users/7/posts", "Posts of 7");
    assert.equal(await page.evaluate("globalThis.isSameDocument"), true);
    assert.equal(await user.focused(), "mt-outlet");
    await page.keyboard.press("Tab");
    assert.equal(await user.focused(), "button");

    await page.reload();
    await user.sees("/users/7/posts", "Posts of 7");
    assert.equal(await page.title(), "Posts");
    const marked = await page.$$eval(">>> [aria-current]", (links) => links.map((a) => a.title));
    assert.deepEqual(marked, ["/users/7/posts"]);
    await user.click("/admin");
    await page.goBack();
    await user.sees("/", "Home");
    await page.goForward();
    await user.sees("/users/7/posts", "Posts of 7");
    if (mode !== "hash") return;
    await page.evaluate("location.hash = '/admin'");
    await user.sees("/users/7/posts", "Posts of 7");
    await page.evaluate("location.hash = '/feed'");
    await user.sees("/feed", "Feed");
  });

  routedTest("a page that refuses stays for a link, Back and Forward", async (page, user) => {
    await user.click("/feed");
    await user.sees("/feed", "Feed");
    await user.click("/users/7/posts");
    await user.sees("/users/7/posts", "Posts of 7");
    await page.evaluate("history.back()");
    await user.sees("/feed", "Feed");
    await page.evaluate("isUnsaved = true; timesAsked = 0; scrollTo(0, 400)");
    const place = () => page.evaluate("[history.length, history.state, scrollY]");
    const before = await place();
    const attempts = [
      () => user.click("/"),
      () => page.evaluate("history.back()"),
      () => page.evaluate("history.forward()"),
    ];
    for (const [index, attempt] of attempts.entries()) {
      await attempt();
      await user.until(`timesAsked === ${index + 1}`);
      await user.sees("/feed", "Feed");
      assert.deepEqual(await place(), before);
    }
    await page.evaluate("isUnsaved = false; history.back()");
    await user.sees("/", "Home");
    assert.equal(await page.evaluate("timesAsked"), 4);
  });

  routedTest("scroll starts at the top or the fragment, and is restored", async (page, user) => {
    await page.evaluate("scrollTo(0, 500)");
    await user.click("/feed");
    await user.sees("/feed", "Feed");
    assert.equal(await page.evaluate("scrollY"), 0);
    await page.evaluate("scrollTo(0, 900)");
    await page.goBack();
    await user.until("scrollY === 500");
    await page.goForward();
    await user.until("scrollY === 900");
    await page.reload();
    await user.until("scrollY === 900");

    await user.click("end");
    await user.sees("/feed#end");
    await user.until("scrollY > 2000");
    if (mode === "history") assert.ok(await page.$("#end:target"));
    // Not `goBack`, which in Firefox waits for a navigation that it never hears of.
    await page.evaluate("history.back()");
    await user.until("scrollY === 900");
    await user.click("/users/7#bio");
    await user.until("Math.abs(scrollY - 3020) < 20");
    assert.equal(await user.focused(), "bio");
    await user.click("/users/7/posts");
    await user.until("scrollY === 0");
  });

  routedTest("a route whose chunk is gone gets a page load", async (page, user, files, errors) => {
    files["/lazy.js"] = () => {
      files["/lazy.js"] = LAZY;
      return new Response(null, { status: 404 });
    };
    await page.evaluate("scrollTo(0, 500)");
    await user.click("/lazy");
    await user.sees("/lazy", "Lazy");
    assert.equal(await page.title(), "App");
    await page.evaluate("history.back()");
    await user.sees("/", "Home");
    await user.until("scrollY === 500");
    // Each browser logs the failed request in its own way, if at all.
    errors.length = 0;
  });

  routedTest("a chunk that stays away gets only one page load", async (page, user, _, errors) => {
    await page.evaluate("globalThis.isOld = true");
    await user.click("/lazy");
    await user.until("!globalThis.isOld && document.body?.dataset.error?.includes('lazy.js')");
    await user.click("/");
    await user.sees("/", "Home");
    await page.evaluate("globalThis.isOld = true; delete document.body.dataset.error");
    await user.click("/lazy");
    await user.until("globalThis.isOld && document.body.dataset.error");
    await user.sees("/", "Home");
    errors.length = 0;
  });

  routedTest(
    "offline, a failed load keeps the page and can be tried again",
    async (page, user, files, errors) => {
      await page.setOfflineMode(true);
      await user.click("/lazy");
      await user.until("document.body.dataset.error?.includes('lazy.js')");
      await user.sees("/", "Home");
      assert.match(errors.splice(0).join(), /DISCONNECTED/);
      await page.setOfflineMode(false);
      files["/lazy.js"] = LAZY;
      await user.click("/lazy");
      await user.sees("/lazy", "Lazy");
    },
    { only: "Chromium" },
  );
}
