// Runs the table of bindings twice: as it is written, and after the build's passes.
import assert from "node:assert/strict";
import { compileViews } from "../../../../src/tooling/ahead/views/pass.ts";
import { leaveOutUnused } from "../../../../src/tooling/ahead/lean/pass.ts";
import { runPasses } from "../../../../src/tooling/ahead/run_passes.ts";
import { bundle, ROOT, stopBundler } from "../../../support/bundle.ts";
import { runInBrowsers } from "../../../support/suite_runner.ts";
import { compiled, jsxIn } from "../../../tooling/ahead/jsx/support.ts";
import { components, moduleOf } from "./source.ts";

function bundleSuite(contents) {
  function setup(build) {
    build.onResolve({ filter: /^cases:/ }, ({ path }) => ({ path, namespace: "cases" }));
    build.onLoad(
      { filter: /./, namespace: "cases" },
      () => ({ contents, loader: "tsx", resolveDir: ROOT }),
    );
  }
  return bundle("tests/core/template/bindings/suite.ts", {
    alias: { "@mortise/core/view/compiled": "./src/view/compiled.ts" },
    plugins: [{ name: "cases", setup }],
  });
}

const source = moduleOf(components());
const bundler = { mayImport: () => Promise.resolve(true), fail: ({ text }) => assert.fail(text) };
const built = await runPasses("/app/a.tsx", compiled(source), bundler, [
  compileViews,
  leaveOutUnused,
]);

Deno.test("the build compiles the table's views and JSX, and makes some templates lean", () => {
  // A script always takes the run-time path.
  assert.deepEqual(jsxIn(built.code).filter((tag) => tag !== "script"), []);
  assert.doesNotMatch(built.code, /template: view\(/);
  assert.match(built.code, /\$leanhtml1`<p data-case +title=/);
});

const suites = [];
try {
  suites.push(["as written", await bundleSuite(source)], ["built", await bundleSuite(built.code)]);
} finally {
  await stopBundler();
}
await runInBrowsers("the table of bindings", suites);
