// dist/mortise.view.min.js, in a page with no build step.
import assert from "node:assert/strict";
import { join } from "node:path";
import { inPage } from "./support/page.ts";
import { packed } from "./support/tarball.ts";

const { folder } = await packed();
const [core, views] = ["mortise.min.js", "mortise.view.min.js"]
  .map((name) => Deno.readTextFileSync(join(folder, "dist", name)));

const MARKUP = `<!doctype html><name-list></name-list>
  <template><button *for="let name of names" #own tip (click)="names = [...names, own.title]">{{ name |> uppercase }}</button></template>
  <script type="module">
    import { Component, inject, Renderer, settled, signal } from "/lib/mortise.min.js";
    import { viewFrom } from "/lib/mortise.view.min.js";
    const names = signal(["a"]);
    class Tip { constructor() { inject(Renderer).host.title = "tip"; } }
    const template = viewFrom(document.querySelector("template"), { directives: { tip: Tip } });
    Component({ selector: "name-list", template }, class { names = names; });
    Object.assign(globalThis, { names, settled });
  </script>`;

Deno.test("the view file shares the core file's lit-html, signals, injector and scheduler", () =>
  inPage(
    { "/": MARKUP, "/lib/mortise.min.js": core, "/lib/mortise.view.min.js": views },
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
        await page.evaluate('import("/lib/mortise.view.min.js").then(Object.keys)'),
        ["view", "viewFrom"],
      );
    },
  ));

Deno.test("the core file imports nothing, and the view file holds no copy of it", () => {
  const imports = (code) =>
    [...code.matchAll(/(?:from|import\(?)"([\w./@-]+)"/g)].map(([, path]) => path);
  assert.deepEqual([imports(core), imports(views)], [[], ["./mortise.min.js"]]);
  for (const mark of ["litHtmlVersions", "preact-signals", "render loop", "Cannot inject"]) {
    assert.deepEqual([core.includes(mark), views.includes(mark)], [true, false], mark);
  }
});
