import { createRequire } from "node:module";

/** The pinned tools that tests of other frameworks install, together so that they share one folder. */
export const FRAMEWORKS = ["lit", "react", "react-dom", "svelte", "vue"];

/** An esbuild plugin that compiles Vue's and Svelte's files, with the compilers in `modules`. */
export function singleFileComponents(modules, { isServer = false, isDev = false } = {}) {
  const require = createRequire(modules);

  function compileVue(source, filename) {
    const { compileScript, parse } = require("vue/compiler-sfc");
    const compilerOptions = { isCustomElement: (tag) => tag.includes("-") };
    const { descriptor } = parse(source, { filename, templateParseOptions: compilerOptions });
    const templateOptions = { compilerOptions, ssr: isServer };
    return compileScript(descriptor, { id: filename, inlineTemplate: true, templateOptions })
      .content;
  }

  function compileSvelte(source, filename) {
    const options = { filename, generate: isServer ? "server" : "client", dev: isDev };
    return require("svelte/compiler").compile(source, options).js.code;
  }

  return {
    name: "single-file components",
    setup(build) {
      for (const [filter, compile] of [[/\.vue$/, compileVue], [/\.svelte$/, compileSvelte]]) {
        build.onLoad({ filter }, async ({ path }) => ({
          contents: compile(await Deno.readTextFile(path), path),
        }));
      }
    },
  };
}
