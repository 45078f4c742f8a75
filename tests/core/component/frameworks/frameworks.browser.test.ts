// Uses Mortise components from the real React, Vue, Svelte and Lit, and others' from Mortise.
// Arguments after `--` choose suites by name.
import { createRequire } from "node:module";
import { pinnedModules } from "../../../../tools/build/pinned_tools.ts";
import { bundle, stopBundler } from "../../../support/bundle.ts";
import { runInBrowsers } from "../../../support/suite_runner.ts";

const names = ["react", "vue", "svelte", "lit", "third_party", "controls"]
  .filter((name) => !Deno.args.length || Deno.args.some((part) => name.includes(part)));
const modules = await pinnedModules("lit", "react", "react-dom", "svelte", "vue");
const controls = await pinnedModules("@material/web", "@awesome.me/webawesome");
const require = createRequire(modules);

function compileVue(source, filename) {
  const { compileScript, parse } = require("vue/compiler-sfc");
  const compilerOptions = { isCustomElement: (tag) => tag.includes("-") };
  const { descriptor } = parse(source, { filename, templateParseOptions: compilerOptions });
  const options = { id: filename, inlineTemplate: true, templateOptions: { compilerOptions } };
  return compileScript(descriptor, options).content;
}

function compileSvelte(source, filename) {
  return require("svelte/compiler").compile(source, { filename }).js.code;
}

const compilers = {
  name: "single-file components",
  setup(build) {
    for (const [filter, compile] of [[/\.vue$/, compileVue], [/\.svelte$/, compileSvelte]]) {
      build.onLoad({ filter }, async ({ path }) => ({
        contents: compile(await Deno.readTextFile(path), path),
      }));
    }
  },
};

const suites = [];
try {
  for (const name of names) {
    const code = await bundle(`tests/core/component/frameworks/${name}/suite.ts`, {
      nodePaths: [modules, controls],
      plugins: [compilers],
      jsx: "automatic",
    });
    suites.push([name, code]);
  }
} finally {
  await stopBundler();
}
await runInBrowsers("frameworks", suites);
