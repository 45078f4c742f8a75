// Uses Mortise components from the real React, Vue, Svelte and Lit, and others' from Mortise.
// Arguments after `--` choose suites by name.
import { pinnedModules } from "../../../../tools/build/pinned_tools.ts";
import { bundle, stopBundler } from "../../../support/bundle.ts";
import { FRAMEWORKS, singleFileComponents } from "../../../support/frameworks.ts";
import { runInBrowsers } from "../../../support/suite_runner.ts";

const names = ["react", "vue", "svelte", "lit", "third_party", "controls"]
  .filter((name) => !Deno.args.length || Deno.args.some((part) => name.includes(part)));
const modules = await pinnedModules(...FRAMEWORKS);
const controls = await pinnedModules("@material/web", "@awesome.me/webawesome");

const suites = [];
try {
  for (const name of names) {
    const code = await bundle(`tests/core/component/frameworks/${name}/suite.ts`, {
      nodePaths: [modules, controls],
      plugins: [singleFileComponents(modules)],
      jsx: "automatic",
    });
    suites.push([name, code]);
  }
} finally {
  await stopBundler();
}
await runInBrowsers("frameworks", suites);
