// dist/mortise.view.min.js, in a page with no build step.
import assert from "node:assert/strict";
import { cdnFiles, DIST } from "./support/cdn.ts";
import { inPage } from "./support/page.ts";

const MARKUP = `<!doctype html><name-list></name-list>
  <template><button *for="let name of names" #own tip (click)="names = [...names, own.title]">{{ name |> uppercase }}</button></template>
  <script type="module">
    import { Component, inject, Renderer, settled, signal } from "${DIST}/mortise.core.min.js";
    import { viewFrom } from "${DIST}/mortise.view.min.js";
    const names = signal(["a"]);
    class Tip { constructor() { inject(Renderer).host.title = "tip"; } }
    const template = viewFrom(document.querySelector("template"), { directives: { tip: Tip } });
    Component({ selector: "name-list", template }, class { names = names; });
    Object.assign(globalThis, { names, settled });
  </script>`;

Deno.test("the view file shares the core file's lit-html, signals, injector and scheduler", () =>
  inPage(
    { "/": MARKUP, ...cdnFiles },
    async (page) => {
      await page.click(">>> button");
      const shown = await page.evaluate(`(async () => {
      names.value = [...names.value, "b"];
      await settled();
      return document.querySelector("name-list").shadowRoot.textContent;
    })()`);
      assert.equal(shown, "ATIPB");
      assert.equal(await page.evaluate("litHtmlVersions.length"), 1);
      assert.deepEqual(
        await page.evaluate(`import("${DIST}/mortise.view.min.js").then(Object.keys)`),
        ["view", "viewFrom"],
      );
    },
  ));
