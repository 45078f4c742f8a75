// Builds the files of three guides as they stand, with the packed package, and uses them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../../tools/build/description.ts";
import { MAIN, nodeApps, visit } from "./build_support.ts";

const appOf = await nodeApps("esbuild", "parse5", "typescript@5", "@lit-labs/motion@1.1.0");

function filesOf(guide) {
  const text = Deno.readTextFileSync(join(ROOT, "docs", guide));
  const blocks = text.matchAll(/^```\w+\n(?:\/\/|<!--) (\S+).*\n([^]*?)^```/gm);
  return Object.fromEntries([...blocks].map(([, path, code]) => [path, code]));
}

const until = (page, condition) => page.waitForFunction(condition, { polling: 20 });

Deno.test("a dialog with an address keeps the board's place, however it is closed", async () => {
  const app = appOf(filesOf("dialogs.md"));
  await app.build("--prerender", "--max-pages", "61");
  await visit(app, async ({ page, go }) => {
    const place = () =>
      page.$eval(
        "board-page",
        ({ shadowRoot }) => [scrollY, shadowRoot.activeElement?.textContent],
      );
    const isClosed = () => page.waitForSelector(">>> dialog", { hidden: true });
    await go("/");
    await until(page, "!document.querySelector('[defer-hydration]')");
    await page.evaluate("scrollTo(0, 1300)");
    for (
      const close of [
        () => page.keyboard.press("Escape"),
        () => page.click("board-page >>> card-dialog >>> a"),
        () => page.mouse.click(5, 5),
        () => page.goBack(),
      ]
    ) {
      await page.click(">>> [href='/cards/30']");
      await page.waitForSelector(">>> dialog:modal");
      assert.equal(await page.evaluate("location.pathname + scrollY"), "/cards/301300");
      await close();
      await until(page, "location.pathname === '/'");
      await isClosed();
      assert.deepEqual(await place(), [1300, "Card 30"]);
    }
    await go("/cards/7");
    await page.waitForSelector(">>> dialog:modal");
    await page.keyboard.press("Escape");
    await until(page, "location.pathname === '/'");
    assert.deepEqual(await place(), [0, "Card 7"]);
  });
});

Deno.test("a dialog whose guard refuses stays open, and asks once for each Escape", async () => {
  const files = filesOf("dialogs.md");
  const guard = "canDeactivate: () => !++globalThis.asked,";
  files["src/main.ts"] = files["src/main.ts"].replace("scroll: false,", `$& ${guard}`);
  const app = appOf(files);
  await app.build();
  await visit(app, async ({ page, go }) => {
    await go("/");
    await (await page.waitForSelector(">>> [href='/cards/2']")).click();
    await page.waitForSelector(">>> dialog:modal");
    await page.evaluate(() => {
      globalThis.asked = 0;
      // A page cannot cancel Escape without a user's action, and each call from here counts as one.
      addEventListener("keyup", () => setTimeout(() => console.debug("handled"), 100));
    });
    for (let count = 0; count < 4; count++) {
      const handled = new Promise((resolve) => page.once("console", resolve));
      await page.keyboard.press("Escape");
      await handled;
    }
    assert.ok(await page.$(">>> dialog:modal"));
    assert.equal(await page.evaluate("asked"), 4);
  });
});

Deno.test("a widget reports a page that has <mt-outlet> in place of its own outlet", async () => {
  const app = appOf({
    "index.html": `<!doctype html><title>Shop</title>${MAIN}<desk-outlet></desk-outlet>`,
    "src/main.ts": `import { bootstrap, Component, html, provideRouter } from "@mortise/core";
      @Component({ selector: "desk-list" })
      class List { render() { return html\`<a href="/note">Note</a><mt-outlet></mt-outlet>\`; } }
      const routes = [{ path: "/", component: List, children: [{ path: "note", component: "desk-note" }] }];
      bootstrap({
        providers: [provideRouter(routes, { mode: "memory", outlet: "desk-outlet" })],
        onError: (error) => document.body.append(error.message),
      });`,
  });
  await app.build();
  await visit(app, async ({ page, go, sees }) => {
    await go("/");
    await sees("Note");
    await page.click(">>> a");
    await sees("write <desk-outlet> in place of <mt-outlet>");
  });
});

Deno.test("pages and rows animate, unless the user prefers reduced motion", async () => {
  const app = appOf(filesOf("animation.md"));
  await app.build();
  await visit(app, async ({ page, go, sees }) => {
    const isMoving = (name) =>
      `document.getAnimations().some((it) => it.effect.pseudoElement === "::view-transition-${name}")`;
    const isStill = () => until(page, "!document.getAnimations().length");
    const rowsMove = () => page.$eval("guest-list", (it) => it.shadowRoot.getAnimations().length);
    const client = await page.createCDPSession();
    await client.send("Animation.setPlaybackRate", { playbackRate: 0.2 });
    await go("/");
    await sees("Edsger");
    await until(page, "!document.querySelector('guest-list').shadowRoot.getAnimations().length");
    await page.click(">>> button");
    assert.ok(await rowsMove());
    await page.click("[href='/about']");
    await until(page, `${isMoving("group(title)")} && ${isMoving("old(root)")}`);
    await isStill();
    await page.goBack();
    await until(page, isMoving("group(title)"));
    await isStill();

    await page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
    await page.click("[href='/about']");
    await sees("Saturday");
    assert.equal(await page.evaluate("document.getAnimations().length"), 0);
  });
});

Deno.test("widgets keep their look and their routes, in a page with its own Mortise too", async () => {
  const { "host.html": host, ...files } = filesOf("widgets.md");
  const manifest = { name: "help", type: "module", private: true };
  const library = appOf({ ...files, "package.json": manifest });
  await library.build("--library");
  assert.ok(!library.built().includes("help-desk-outlet.js"));
  const standalone = library.built().filter((path) => path.endsWith(".js"))
    .map((path) => [`public/help/${path}`, library.read(`dist/${path}`)]);
  const app = appOf({
    ...Object.fromEntries(standalone),
    "public/host.html": host,
    "index.html": `<!doctype html><title>Shop</title>${MAIN}<mt-outlet></mt-outlet>`,
    "src/main.ts": `import { bootstrap, Component, html, provideRouter } from "@mortise/core";
      import { ModalService } from "@mortise/core/ui";
      @Component({ selector: "shop-page" })
      class Shop { render() { return html\`<help-desk></help-desk><help-desk></help-desk>\`; } }
      const url = "/help/help-desk.js";
      await import(url);
      const app = bootstrap({ providers: [provideRouter([{ path: "*", component: Shop }])] });
      app.get(ModalService).open({ title: "Welcome", content: "" }).close();`,
  });
  await app.build();
  await visit(app, async ({ page, go, sees }) => {
    for (const path of ["/host.html", "/"]) {
      await go(path);
      await sees("About returns");
      const stateOfPage = () => page.evaluate("[location.href, history.length, document.title]");
      const before = await stateOfPage();
      const [first, second] = await page.$$(">>> help-desk");
      await (await second.$(">>> [href='/topics/returns']")).click();
      await sees("Send it back");
      assert.ok(await first.$(">>> help-desk-topics"));
      assert.equal(await second.$(">>> [aria-current]"), null);
      await (await second.$(">>> button")).click();
      await sees("mention /topics/returns");
      for (const selector of ["a", "dialog:modal"]) {
        const look = await second.$eval(`>>> ${selector}`, (element) => {
          const { fontSize, fontStyle, textTransform } = getComputedStyle(element);
          return [element.checkVisibility(), fontSize, fontStyle, textTransform];
        });
        assert.deepEqual(look, [true, "16px", "normal", "none"], selector);
      }
      assert.equal(await second.$eval(">>> dialog", (dialog) => dialog.offsetWidth), 480);
      assert.deepEqual(await stateOfPage(), before);
    }
  });
});
