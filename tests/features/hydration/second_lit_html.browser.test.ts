// Hydrates in an app whose packages did not agree on one lit-html.
import { readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { bundle, stopBundler } from "../../support/bundle.ts";
import { runInBrowsers } from "../../support/suite_runner.ts";

const namespace = "second-copy";
const secondCopy = {
  name: namespace,
  setup(build) {
    build.onResolve({ filter: /^(lit-html|\.)/ }, async (args) => {
      const { path, importer, resolveDir, kind } = args;
      const isInside = args.namespace === namespace;
      if (!isInside && !(path.startsWith("lit-html") && importer.includes("ssr-client"))) return;
      return { path: (await build.resolve(path, { resolveDir, kind })).path, namespace };
    });
    build.onLoad({ filter: /^/, namespace }, async ({ path }) => ({
      contents: await readFile(path),
      resolveDir: dirname(path),
    }));
  },
};

const code = await bundle("tests/behaviour/features/hydration/hydration.test.ts", {
  plugins: [secondCopy],
})
  .finally(stopBundler);
if (code.split("litHtmlVersions").length !== 3) throw new Error("the bundle has no second copy");
await runInBrowsers("a second lit-html", [["hydration with a second lit-html", code]]);
