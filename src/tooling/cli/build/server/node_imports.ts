import { readFile } from "node:fs/promises";
import type { Plugin } from "esbuild";

const BUILT_IN = "built-in";
const SRVX = /[\\/]srvx[\\/]/;
/** Deno's cache has a folder for the version in between. */
const HYDRATE_FOR_NODE = /ssr-client[\\/]([^\\/]+[\\/])?node[\\/]lib[\\/]hydrate-lit-html\.js$/;

/** Keeps what Mortise itself brings from importing Node's modules, which workerd does not have. */
export function withoutNodeImports(): Plugin {
  return {
    name: "without-node-imports",
    setup(build): void {
      // The adapter loads only in Node, but its imports would be hoisted to the top of the bundle.
      build.onResolve(
        { filter: /^node:/ },
        ({ path, importer }) => SRVX.test(importer) ? { path, namespace: BUILT_IN } : undefined,
      );
      build.onLoad({ filter: /^/, namespace: BUILT_IN }, ({ path }) => ({
        contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
      }));
      // Its twin for browsers differs only by using `btoa`, which every runtime has, for `Buffer`.
      build.onLoad({ filter: HYDRATE_FOR_NODE }, async ({ path }) => ({
        contents: await readFile(path.replace(/node[\\/](?=lib[\\/][^\\/]+$)/, "")),
      }));
    },
  };
}
