// JSX where the surroundings are at their strictest: a page with a CSP, and a runtime with no DOM.
import assert from "node:assert/strict";
import { bundle, ROOT, runDeno } from "../support/bundle.ts";
import { pageTest } from "../support/page_test.ts";
import { serveFiles } from "../support/serve.ts";

const APP = `
  import { Component, model, signal } from "@mortise/core";
  Component({ selector: "strict-jsx" }, class {
    count = signal(0);
    render() {
      const count = this.count.value;
      return <>
        <b style={{ order: count + 3 }} onClick={() => this.count.value++}>{count}</b>
        <i {...count ? { style: "order: 7" } : {}} />
        <input use={model(this.count)} />
        <svg>{[count].map((r) => <circle key={r} r={r} />)}</svg>
        <template><p>{count}</p></template>
      </>;
    }
  });`;

pageTest("JSX works under a strict CSP with Trusted Types required", async (page) => {
  const app = await bundle(undefined, {
    entryPoints: [],
    stdin: { contents: APP, loader: "jsx", resolveDir: ROOT },
    jsx: "automatic",
    jsxImportSource: "@mortise/core",
    minify: true,
  });
  const files = {
    "/": '<!doctype html><strict-jsx></strict-jsx><script type="module" src="/app.js"></script>',
    "/app.js": app,
  };
  const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
  const server = serveFiles(files, { "content-security-policy": policy });
  try {
    await page.goto(server.url);
    await page.click("strict-jsx >>> b");
    const shown = await page.$eval("strict-jsx", ({ shadowRoot }) => {
      const [b, i, input, svg, template] = shadowRoot.children;
      const orders = [b, i].map((element) => getComputedStyle(element).order);
      const radius = svg.firstElementChild.r.baseVal.value;
      return [b.textContent, ...orders, input.value, radius, template.content.textContent];
    });
    assert.deepEqual(shown, ["1", "4", "7", "1", 1, "1"]);
  } finally {
    await server.close();
  }
});

Deno.test("with no DOM, JSX resolves to a template through its directives' render", async () => {
  const output = await runDeno([
    "eval",
    `import { jsx } from "@mortise/core/jsx-runtime";
     import { getDirectiveClass } from "lit-html/directive-helpers.js";
     function resolve(value) {
       const Class = getDirectiveClass(value);
       return Class ? resolve(new Class({}).render(...value.values)) : value;
     }
     const props = { id: "a", style: { marginTop: 0 }, children: "text" };
     const { strings, values } = resolve(jsx("p", props));
     console.log(JSON.stringify([typeof document, strings.raw.join("_"), values.map(resolve)]));`,
  ]);
  assert.deepEqual(JSON.parse(output), [
    "undefined",
    "<p id=_ style=_ ?jsx-late=_>_</p>",
    ["a", "margin-top:0", null, "text"],
  ]);
});
