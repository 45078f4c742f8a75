import { readFile } from "node:fs/promises";
import { isBuiltin } from "node:module";
import type { BuildOptions, PluginBuild } from "esbuild";
import { productionOptions } from "../../../compiler/bundler/production.ts";
import { mortiseInside } from "../../../compiler/worker/mortise_inside.ts";
import type { Page } from "../../../project/page.ts";
import { PEERS } from "../../../project/peers.ts";
import type { Project } from "../../../project/project.ts";
import { captureBootstrap, scriptRunner, SERVER_SOURCE, serverImporter } from "../capture.ts";
import type { BundleOptions } from "../../../compiler/bundler/options.ts";

/** For CommonJS packages that require Node's own modules. An import would stop workerd. */
const REQUIRE = `const require = (name) => globalThis.process?.getBuiltinModule?.(name) ?? ` +
  `(() => { throw new Error("Cannot require " + name + " in this server"); })();`;

/**
 * The options for one module that holds the page's scripts, server.ts and all that they import.
 * Importing it runs them. `ending` is its last code, in which `app` is the `LoadedApp`. The
 * caller says where the output goes.
 */
export function serverOptions(
  project: Project,
  page: Page,
  { plugins = [], define, ...options }: BundleOptions,
  ending: string,
): BuildOptions {
  const contents = `import { loadApp } from "${SERVER_SOURCE}handler/load_app";
    const base = ${JSON.stringify(page.base)};
    const app = await loadApp(base, ${scriptRunner(page)}, ${serverImporter(project)});
    ${ending}`;
  return productionOptions(project, {
    entries: page.entries,
    stdin: { contents, resolveDir: project.root, sourcefile: "mortise-server" },
    publicPath: page.base,
    platform: "node",
    mainFields: ["module", "main"],
    banner: { js: REQUIRE },
    // In a bundle every module would take itself for the main one.
    define: { "import.meta.main": "false", ...define },
    plugins: [
      ...plugins,
      captureBootstrap(project),
      { name: "built-ins", setup: prefixBuiltIns },
      { name: "bundle-parse5", setup: (build) => bundleParse5(build, project) },
      mortiseInside(project),
    ],
    ...options,
  });
}

/** Turns "fs" into "node:fs", since only Node knows its modules without the prefix. */
function prefixBuiltIns(build: PluginBuild): void {
  build.onResolve(
    { filter: /^[a-z_][\w/]*$/ },
    ({ path }) => isBuiltin(path) ? { path: `node:${path}`, external: true } : undefined,
  );
}

/** parse5 is an optional peer, so it need not be where Mortise's own import would look. */
function bundleParse5(build: PluginBuild, { root, denoConfig }: Project): void {
  const specifiers = [...denoConfig ? [`npm:parse5@${PEERS.parse5.range}`] : [], "parse5"];
  build.onResolve({ filter: /^parse5$/ }, async ({ kind, importer, resolveDir }) => {
    if (kind !== "dynamic-import") return;
    const places = [
      ...specifiers.map((path) => ({ path, from: { resolveDir: root } })),
      { path: "parse5", from: { importer, resolveDir } },
    ];
    for (const { path, from } of places) {
      const found = await build.resolve(path, { ...from, kind: "import-statement" });
      if (!found.errors.length) return found;
    }
    return { errors: [{ text: "The server needs parse5; install it in this project" }] };
  });
}

const BUILT_IN = "built-in";
const SRVX = /[\\/]srvx[\\/]/;
/** Deno's cache has a folder for the version in between. */
const HYDRATE_FOR_NODE = /ssr-client[\\/]([^\\/]+[\\/])?node[\\/]lib[\\/]hydrate-lit-html\.js$/;

/** Keeps what Mortise itself brings from importing Node's modules, which workerd does not have. */
export function avoidNodeImports(build: PluginBuild): void {
  // The adapter loads only in Node, but its imports would be hoisted to the top of the bundle.
  build.onResolve(
    { filter: /^node:/ },
    ({ path, importer }) => SRVX.test(importer) ? { path, namespace: BUILT_IN } : undefined,
  );
  build.onLoad({ filter: /^/, namespace: BUILT_IN }, ({ path }) => ({
    contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
  }));
  // That file's build for browsers differs only in using `btoa`, not Node's `Buffer`.
  build.onLoad({ filter: HYDRATE_FOR_NODE }, async ({ path }) => ({
    contents: await readFile(path.replace(/node[\\/](?=lib[\\/][^\\/]+$)/, "")),
  }));
}
