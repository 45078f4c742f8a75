// All of Mortise by one script tag, as a module or as a classic script.
import assert from "node:assert/strict";
import * as source from "@mortise/core";
import { cdnFiles, DIST } from "./support/cdn.ts";
import { assertCounterWorks, inPage } from "./support/page.ts";

const files = {
  ...cdnFiles,
  "/counter.js": Deno.readTextFileSync(new URL("fixtures/plain_counter.js", import.meta.url)),
};
const MODULE = `${DIST}/mortise.min.js`;
const CLASSIC = `${DIST}/mortise.iife.min.js`;

Deno.test("a page with only module scripts runs a component", async () => {
  await assertCounterWorks(
    `<script type="module">
      import * as mortise from "${MODULE}";
      import "/counter.js";
      defineCounter(mortise);
    </script>`,
    files,
  );
});

Deno.test("a page with only classic scripts runs a component, through the global Mortise", async () => {
  await assertCounterWorks(
    `<script src="${CLASSIC}"></script>
    <script src="/counter.js"></script>
    <script>defineCounter(Mortise)</script>`,
    files,
  );
});

Deno.test("decorate gives an element props, methods and events, with no compiler", async () => {
  const script = `
    class Meter {
      max = 10;
      value = 0;
      get share() { return this.value / this.max; }
      add(amount) { return this.value += amount; }
      clamp() { this.value = Math.min(this.value, this.max); }
      tell() { this.changed.emit(this.value); }
      render() { return M.html\`\${this.value} of \${this.max}\`; }
    }
    M.decorate(Meter, {
      max: M.Prop(),
      value: [M.Prop({ reflect: true }), M.HostBinding("attr.aria-valuenow")],
      share: M.Prop(),
      changed: M.Output(),
      add: M.Method(),
      clamp: M.BeforeRender("max", "value"),
      tell: M.Listen("click"),
    });
    M.Component({ selector: "level-meter" }, Meter);`;
  for (
    const scripts of [
      `<script type="module">import * as M from "${MODULE}";${script}</script>`,
      `<script src="${CLASSIC}"></script><script>const M = Mortise;${script}</script>`,
    ]
  ) {
    await inPage({ "/": `<!doctype html>${scripts}`, ...files }, async (page) => {
      const seen = await page.evaluate(async () => {
        const meter = document.createElement("level-meter");
        const seen = [meter.add(15), meter.share];
        meter.addEventListener("changed", ({ detail }) => seen.push(detail));
        await document.body.appendChild(meter).updateComplete;
        meter.click();
        return [
          ...seen,
          meter.shadowRoot.textContent,
          meter.getAttribute("value"),
          meter.ariaValueNow,
        ];
      });
      assert.deepEqual(seen, [15, 1.5, 10, "10 of 10", "10", "10"]);
    });
  }
});

Deno.test("the module and the global have every name that mod.ts exports", async () => {
  await inPage(
    { "/": `<!doctype html><script src="${CLASSIC}"></script>`, ...files },
    async (page) => {
      const names = Object.keys(source).sort();
      assert.deepEqual(await page.evaluate("Object.keys(Mortise).sort()"), names);
      assert.deepEqual(await page.evaluate(`import("${MODULE}").then(Object.keys)`), names);
    },
  );
});
