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

project.write(
  "storage.js",
  `import { TestBed } from "@mortise/core/testing";
  const found = localStorage.getItem("kept");
  localStorage.setItem("kept", "by the test");
  TestBed.reset();
  console.log(found, localStorage.getItem("kept"));`,
);

Deno.test("Node has a localStorage for each test", async () => {
  assert.equal(await project.run("node", "storage.js"), "null null\n");
});

Deno.test("a test neither sees nor changes what Deno's localStorage has on disk", async () => {
  // Deno keeps one storage for each configuration file.
  project.write("stored/deno.json", { nodeModulesDir: "manual" });
  const run = (file) => project.run("deno", "run", "-A", "--config=stored/deno.json", file);
  project.write("save.js", `localStorage.setItem("kept", "by the user");`);
  project.write("take.js", "console.log(localStorage.kept); localStorage.clear();");
  await run("save.js");
  assert.equal(await run("storage.js"), "null null\n");
  assert.equal(await run("take.js"), "by the user\n");
});

Deno.test("under Deno's --location, the error says to leave that flag out", async () => {
  const args = ["run", "-A", "--location=http://localhost/", "storage.js"];
  assert.match((await project.attempt("deno", ...args)).output, /--location.* without that flag/);
});

Deno.test("a localStorage that the test's set-up made is kept, and not emptied", async () => {
  project.write(
    "set_up.js",
    `const items = new Map([["kept", "by the set-up"]]);
    const value = { getItem: (key) => items.get(key), setItem: (key, text) => items.set(key, text) };
    globalThis.localStorage = value;`,
  );
  assert.equal(
    await project.run("node", "--import", "./set_up.js", "storage.js"),
    "by the set-up by the test\n",
  );
});
