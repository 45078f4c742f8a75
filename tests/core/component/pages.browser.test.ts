// What depends on how a page is delivered: its parser, and its security policy.
import assert from "node:assert/strict";
import { bundle } from "../../support/bundle.ts";
import { pageTest } from "../../support/page_test.ts";
import { serveFiles } from "../../support/serve.ts";

async function withPage(page, files, headers, check) {
  const core = await bundle("mod.ts", { format: "iife", globalName: "Mortise", minify: true });
  const server = serveFiles({ "/core.js": core, ...files }, headers);
  try {
    await page.goto(server.url);
    await check();
  } finally {
    await server.close();
  }
}

pageTest("a component that the parser makes starts after its children are parsed", (page) => {
  const rest = Promise.withResolvers();
  const app = `
    const { Component, inject, Renderer } = Mortise;
    globalThis.seen = [];
    Component({ selector: "item-list" }, class {
      constructor() {
        seen.push([inject(Renderer).host.children.length, document.readyState]);
        fetch("/started");
      }
    });`;
  const started = Promise.withResolvers();
  async function* chunks() {
    yield `<!doctype html><script src="/core.js"></script><script src="/app.js"></script>`;
    yield `<item-list><i></i><script>fetch("/rest")</script>`;
    await rest.promise;
    yield `<i></i></item-list><p>`;
    await started.promise;
    yield `<item-list><i></i></item-list>`;
  }
  const release = (gate) => () => new Response(gate.resolve());
  const files = {
    "/": () =>
      new Response(ReadableStream.from(chunks()).pipeThrough(new TextEncoderStream()), {
        headers: { "content-type": "text/html; charset=utf-8" },
      }),
    "/app.js": app,
    "/rest": release(rest),
    "/started": release(started),
  };
  return withPage(page, files, {}, async () => {
    const [first, last] = await page.evaluate("seen");
    assert.deepEqual(first, [3, "loading"], "it does not wait for the rest of the page");
    assert.equal(last[0], 1);
  });
});

pageTest("components work under a strict CSP with Trusted Types required", (page) => {
  const app = `
    const { Component, html, signal } = Mortise;
    for (const shadow of [true, false]) {
      Component({ selector: "strict-" + shadow, shadow, root: shadow, styles: "b { order: 3 }" }, class {
        count = signal(0);
        render = () => html\`<b onclick=\${() => this.count.value++}>\${this.count}</b>\`;
      });
    }`;
  const files = {
    "/": `<!doctype html><strict-true></strict-true><strict-false></strict-false>
      <script src="/core.js"></script><script src="/app.js"></script>`,
    "/app.js": app,
  };
  const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
  return withPage(page, files, { "content-security-policy": policy }, async () => {
    for (const selector of ["strict-true >>> b", "strict-false b"]) {
      await page.click(selector);
      const shown = await page.$eval(selector, (b) => [b.textContent, getComputedStyle(b).order]);
      assert.deepEqual(shown, ["1", "3"]);
    }
  });
});

pageTest("a script that is loaded twice is told that a second copy has its tag", (page) => {
  const files = {
    "/": '<!doctype html><script src="/core.js"></script>',
  };
  return withPage(page, files, {}, async () => {
    const define = () => {
      try {
        Mortise.Component({ selector: "tea-widget" }, class {});
      } catch (error) {
        return error.message;
      }
    };
    assert.equal(await page.evaluate(define), undefined);
    await page.addScriptTag({ url: "/core.js" });
    assert.match(await page.evaluate(define), /<tea-widget> is already defined.*second copy/);
  });
});
