// TestBed with no browser, from the tarball, in a project that installed linkedom beside it.
import assert from "node:assert/strict";
import config from "../../deno.json" with { type: "json" };
import { projectWithTarball } from "./support/project.ts";

const project = await projectWithTarball(config.imports.linkedom.replace("npm:", ""));
await project.tsc(["counter_check.ts"], { rewriteRelativeImportExtensions: true, outDir: "out" });
project.write(
  "counter.test.js",
  `import assert from "node:assert/strict";
  import test from "node:test";
  import { clickOnce } from "./out/counter_check.js";
  test("counts", async () => assert.equal(await clickOnce(), "3 in 1 clicks"));`,
);

async function assertPassesInNode(file) {
  assert.match(
    await project.run("node", "--test", "--test-reporter=tap", file),
    /^ok 1 - counts$/m,
  );
}

Deno.test("TestBed runs under node --test", async () => {
  await assertPassesInNode("counter.test.js");
});

Deno.test("TestBed keeps its DOM when the test is bundled for Node", async () => {
  project.write("bundled.test.js", await project.bundle("counter.test.js", { platform: "node" }));
  await assertPassesInNode("bundled.test.js");
});

Deno.test("TestBed from the npm package runs under deno test", async () => {
  assert.match(
    await project.run("deno", "test", "-A", "--no-check", "counter.test.js"),
    /\b1 passed \| 0 failed/,
  );
});
