// The two files in dist/, in a page with no build step. The server has no other file to give.
import assert from "node:assert/strict";
import { join } from "node:path";
import * as source from "@mortise/core";
import { assertCounterWorks, inPage } from "./support/page.ts";
import { packed } from "./support/tarball.ts";

const { folder } = await packed();
const files = {
  "/module.js": Deno.readTextFileSync(join(folder, "dist/mortise.min.js")),
  "/iife.js": Deno.readTextFileSync(join(folder, "dist/mortise.iife.min.js")),
  "/counter.js": Deno.readTextFileSync(new URL("fixtures/plain_counter.js", import.meta.url)),
};

Deno.test("a page with only module scripts runs a component", async () => {
  await assertCounterWorks(
    `<script type="module">
      import * as mortise from "/module.js";
      import "/counter.js";
      defineCounter(mortise);
    </script>`,
    files,
  );
});

Deno.test("a page with only classic scripts runs a component, through the global Mortise", async () => {
  await assertCounterWorks(
    `<script src="/iife.js"></script>
    <script src="/counter.js"></script>
    <script>defineCounter(Mortise)</script>`,
    files,
  );
});

Deno.test("the module and the global have every name that mod.ts exports", async () => {
  await inPage(
    { "/": '<!doctype html><script src="/iife.js"></script>', ...files },
    async (page) => {
      const names = Object.keys(source).sort();
      assert.deepEqual(await page.evaluate("Object.keys(Mortise).sort()"), names);
      assert.deepEqual(await page.evaluate('import("/module.js").then(Object.keys)'), names);
    },
  );
});
