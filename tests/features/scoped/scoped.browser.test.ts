// Two versions of a library in every browser, and the behaviour suites again with each polyfill.
import { join } from "node:path";
import { pinnedTool } from "../../../tools/build/pinned_tools.ts";
import { bundle, ROOT, stopBundler } from "../../support/bundle.ts";
import { runInBrowsers } from "../../support/suite_runner.ts";
import { behaviourSuites } from "../../support/suites.ts";

const folder = await pinnedTool("@webcomponents/scoped-custom-element-registry");
const source = await Deno.readTextFile(join(folder, "scoped-custom-element-registry.min.js"));
const polyfill = `await import("data:text/javascript,${encodeURIComponent(source)}");`;
// The manual's own condition is what runs, so the two cannot drift apart.
const [, isNeeded] = Deno.readTextFileSync(`${ROOT}docs/browsers.md`)
  .match(/if \((.*)\) \{\s+await import\("\/scoped-custom-element-registry/);

/** The runner looks for this, and then loads the other polyfill where it is needed. */
const HAS_BUILT_INS = '// extends: "button"\n';

const suites = [];
try {
  const copy = await bundle("tests/features/scoped/acme.ts", {
    format: "iife",
    globalName: "acme",
  });
  const versions = `globalThis.copies = [1, 2].map(() => { ${copy}; return acme; });
    ${await bundle("tests/features/scoped/versions.ts")}`;
  suites.push([
    "versions, with the polyfill if needed",
    `if (${isNeeded}) ${polyfill} ${versions}`,
  ]);
  suites.push(["versions, with the polyfill", polyfill + versions]);
  for (const [name, path] of behaviourSuites()) {
    if (!name.startsWith("features/scoped/")) continue;
    const code = await bundle(path);
    suites.push([`${name}, with the polyfill`, polyfill + code]);
    suites.push([`${name}, with WebKit's polyfill for extends`, HAS_BUILT_INS + code]);
  }
} finally {
  await stopBundler();
}
await runInBrowsers("scoped elements", suites);
