// Hot swap under `mortise dev`, from the tarball and in Node.
import assert from "node:assert/strict";
import { join } from "node:path";
import { projectWithTarball } from "../../package/support/project.ts";
import { eventually } from "../../support/dev_server.ts";
import { hotSwapTests } from "./hot_swap.ts";

const project = await projectWithTarball("esbuild@0.28", "parse5@8", "sass@1");

const swapTest = hotSwapTests({
  project,
  command: ["node", join(project.folder, "node_modules/.bin/mortise"), "dev", "--port=0"],
  overlay: () => document.querySelector("#mortise-errors[open]")?.textContent ?? null,
});

swapTest("a linked sheet is swapped, and a served file or the page reloads", {
  "index.html":
    `<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="page.css">
    <script src="/classic.js"></script>
    <script type="module">import "./main.ts"</script><x-counter></x-counter>`,
  "page.css": '@import "./ink.css";',
  "ink.css": "body { color: rgb(1, 1, 1) }",
  "public/classic.js": "var word = 'old';",
}, async ({ page, edit, hasColor, reloadsOn }) => {
  await reloadsOn("public/classic.js", "old", "new");
  assert.equal(await page.evaluate("word"), "new");
  await reloadsOn("index.html", "<link", "<title>New</title><link");
  assert.equal(await page.title(), "New");
  for (const value of [2, 3]) {
    edit("ink.css", Array(3).fill(value - 1).join(", "), Array(3).fill(value).join(", "));
    await hasColor(value, "body");
  }
});

swapTest("a scoped component and its inner one are swapped, and keep their state", {
  "main.ts": 'import "./counter.ts";',
  "counter.ts": `import { Component, html, scoped, State } from "@mortise/core";
    @Component({ selector: "x-unit", register: false, styles: ":host { color: rgb(1, 1, 1) }" })
    class Unit { render() { return html\`cups\`; } }
    @Component({ selector: "x-counter", elements: scoped({ "x-unit": Unit }) })
    class Counter {
      @State() count = 0;
      render() {
        return html\`<button @click=\${() => this.count++}>Count: \${this.count}</button>
          <x-unit></x-unit>\`;
      }
    }`,
}, async ({ page, edit, shows, hasColor }) => {
  const unit = () => page.$eval("x-counter >>> x-unit", (unit) => unit.shadowRoot?.textContent);
  edit("counter.ts", "cups", "mugs");
  await eventually(unit, "mugs");
  edit("counter.ts", "Count:", "Total:");
  await shows("Total: 3");
  await eventually(unit, "mugs");
  edit("counter.ts", "1, 1, 1", "2, 2, 2");
  await hasColor(2, "x-counter >>> x-unit");
});

swapTest("two scripts of a page share one Mortise", {
  "index.html": `<!doctype html><link rel="icon" href="data:,"><x-counter></x-counter>
    <script type="module" src="main.ts"></script><script type="module" src="other.ts"></script>`,
  "other.ts": `import { ComponentRef } from "@mortise/core";
    globalThis.isShared = document.querySelector("x-counter") instanceof ComponentRef;`,
}, async ({ page }) => await eventually(() => page.evaluate("isShared"), true));

swapTest("a method that reads import.meta.env is swapped, and an edit of .env reloads", {
  ".env": "PUBLIC_WORD=Cups\nPUBLIC_UNIT=!\nTOKEN=hunter2",
  "main.ts": 'import "./counter.ts";',
  "counter.ts": `import { Component, html, State } from "@mortise/core";
    @Component({ selector: "x-counter" })
    class Counter {
      @State() count = 0;
      render() {
        return html\`<button @click=\${() => this.count++}
          >\${import.meta.env.PUBLIC_WORD}: \${this.count}</button>\`;
      }
    }`,
}, async ({ edit, shows, reloadsOn }) => {
  await reloadsOn(".env", "Cups", "Mugs");
  await shows("Mugs: 3");
  edit(
    "counter.ts",
    "</button>",
    "${import.meta.env.PUBLIC_UNIT}${import.meta.env.TOKEN}</button>",
  );
  await shows("Mugs: 3!");
});
