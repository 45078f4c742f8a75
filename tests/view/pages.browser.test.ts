// Views in a real page: its security policy, its <template>s, its server, and the example.
import assert from "node:assert/strict";
import { bundle, ROOT } from "../support/bundle.ts";
import { withExamples } from "../support/examples.ts";
import { pageTest } from "../support/page_test.ts";
import { serveFiles } from "../support/serve.ts";

const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";

/** Opens `body` under the strict policy, and runs `script` in it. */
async function withApp(page, body, script, files, check) {
  const contents = `import { bootstrap, Component, settled } from "@mortise/core";
    import { view, viewFrom } from "@mortise/core/view";
    Object.assign(globalThis, { settled, errors: [] });
    bootstrap({ onError: (error) => errors.push(error.message) });
    ${script}`;
  const app = await bundle("", { entryPoints: undefined, stdin: { contents, resolveDir: ROOT } });
  const markup = `<!doctype html>${body}<script type="module" src="/app.js"></script>`;
  const server = serveFiles({ "/": markup, "/app.js": app, ...files }, {
    "content-security-policy": POLICY,
  });
  try {
    await page.goto(server.url);
    await page.evaluate("settled()");
    await check();
  } finally {
    await server.close();
  }
}

function textOf(page, selector) {
  return page.$eval(selector, (node) => node.textContent.trim());
}

pageTest(
  "a view from a string, a <template> or a file works under a strict CSP with Trusted Types required",
  (page) => {
    const markup =
      `<b (click)="n++" [style.order]="n" [style]="'z-index: ' + n" [class.on]="n > 1 && n < 3">` +
      `@for (let x of [n].map(y => y * 2)) {{{ x |> currency:'EUR':'en' }}}</b>`;
    const script = `
    const views = { string: view(${
      JSON.stringify(markup)
    }), page: viewFrom(document.querySelector("template")), file: viewFrom("/a.html") };
    for (const name in views) Component({ selector: "from-" + name, template: views[name] }, class { n = 1 });`;
    const tags = ["from-string", "from-page", "from-file"];
    const body = `<template>${markup}</template>${tags.map((tag) => `<${tag}></${tag}>`).join("")}`;
    return withApp(page, body, script, { "/a.html": markup }, async () => {
      for (const tag of tags) {
        await page.click(`${tag} >>> b`);
        const shown = await page.$eval(
          `${tag} >>> b`,
          (b) => [b.textContent, b.className, getComputedStyle(b).order, b.style.zIndex],
        );
        assert.deepEqual(shown, ["€4.00", "on", "2", "2"]);
      }
      assert.deepEqual(await page.evaluate("errors"), []);
    });
  },
);

pageTest(
  "a file is fetched once, and mount waits for it and for the component's own beforeMount",
  (page) => {
    let requests = 0;
    const script = `globalThis.seen = [];
    Component({ selector: "late-card", template: viewFrom("/a.html") }, class {
      async beforeMount() { this.name = await "Ada"; }
      mount() { seen.push(document.querySelector("late-card").shadowRoot.textContent); }
    });`;
    const files = { "/a.html": () => (requests++, new Response("<p>{{ name }}</p>")) };
    return withApp(page, "<late-card></late-card>".repeat(2), script, files, async () => {
      assert.deepEqual([await page.evaluate("seen"), requests], [["Ada", "Ada"], 1]);
    });
  },
);

pageTest(
  "a failed fetch names the URL and the status, and the next component tries again",
  (page, logged) => {
    const answers = [new Response("busy", { status: 503 }), new Response("<p>here</p>")];
    const script = `Component({ selector: "late-card", template: viewFrom("/a.html") }, class {});`;
    return withApp(page, "<late-card></late-card>", script, {
      "/a.html": () => answers.shift(),
    }, async () => {
      assert.deepEqual(await page.evaluate("errors"), [
        "Cannot load the view /a.html: the server answered with status 503",
      ]);
      // Chromium logs the failed request by itself, and Firefox does not.
      assert.deepEqual(logged.splice(0).filter((line) => !/503/.test(line)), []);
      await page.evaluate(`document.body.append(document.createElement("late-card")), settled()`);
      assert.equal(await textOf(page, "late-card:last-child >>> p"), "here");
    });
  },
);

pageTest(
  "a file is read as UTF-8, or is refused with its address and the way out",
  (page) => {
    const source = "<p>é{{ 1 }}</p>";
    const latin = Uint8Array.from(source, (letter) => letter.charCodeAt(0));
    const bodies = {
      marked: [`\ufeff${source}`],
      wide: [new Uint16Array([0xfeff, ...latin])],
      declared: [latin, { headers: { "content-type": "text/html; charset=windows-1252" } }],
      unknown: [latin],
      huge: ["x".repeat(2_000_000)],
      wrong: ["\n{{ a b }}"],
    };
    const names = Object.keys(bodies);
    const files = Object.fromEntries(
      names.map((name) => [`/${name}`, () => new Response(...bodies[name])]),
    );
    const script = names.map((name) =>
      `Component({ selector: "x-${name}", template: viewFrom("/${name}") }, class {});`
    ).join("");
    return withApp(
      page,
      names.map((name) => `<x-${name}></x-${name}>`).join(""),
      script,
      files,
      async () => {
        assert.equal(await textOf(page, "x-marked >>> p"), "é1");
        assert.deepEqual((await page.evaluate("errors")).sort(), [
          "Cannot load the view /declared: it is not UTF-8 text; save it as UTF-8",
          "Cannot load the view /huge: it has over 250000 characters; split it up",
          "Cannot load the view /unknown: it is not UTF-8 text; save it as UTF-8",
          "Cannot load the view /wide: it is not UTF-8 text; save it as UTF-8",
          'View /wrong, line 2, column 6: unexpected "b"\n{{ a b }}\n     ^',
        ]);
      },
    );
  },
);

pageTest(
  "the pipes example shows every pipe, and follows what is typed",
  (page) =>
    withExamples(async (url) => {
      const { pipes } = await import("../../mod.ts");
      await page.goto(`${url}pipes`);
      await page.waitForSelector(">>> tbody tr");
      await page.select(">>> [name=locale]", "de-DE");
      await page.type(">>> [name=boards]", "1");
      const shown = Object.fromEntries(
        await page.$$eval(
          ">>> tbody tr",
          (rows) => rows.map(({ cells }) => [cells[0].textContent, cells[2].textContent]),
        ),
      );
      assert.deepEqual(Object.keys(shown).sort(), Object.keys(pipes).sort());
      assert.ok(Object.values(shown).every(Boolean));
      assert.deepEqual([shown.number, shown.i18nPlural], ["1.234,5", "31 boards"]);
    }),
);
