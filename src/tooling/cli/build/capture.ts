// Bundles the page's scripts to run without a browser, with server/entry/page_scripts.ts. The
// prerenderer, the server's build and `dev` share this.
import { join } from "node:path";
import { isBuiltin } from "node:module";
import type { BuildOptions, Plugin, PluginBuild } from "esbuild";
import type { PageShell } from "../../../server/entry/page_scripts.ts";
import { aheadOfTime } from "../../ahead/esbuild_plugin.ts";
import { type BundleOptions, productionOptions } from "../../compiler/bundler/options.ts";
import { AppWorker } from "../../compiler/worker/app_worker.ts";
import { INSIDE, mortiseInside, resolveMortise } from "../../compiler/bundler/mortise_inside.ts";
import { SERVER } from "../../project/layout.ts";
import { attributeOf, elementsIn, type Page } from "../../project/page.ts";
import type { Draft } from "../../project/output/draft.ts";
import { loadPeer, PEERS } from "../../project/peers.ts";
import { isFile, type Project } from "../../project/project.ts";
import { type LazyChunks, serverPasses } from "./route_chunks.ts";

/** The prefix by which generated code imports from src/server/ in the app's own Mortise. */
export const SERVER_SOURCE = `${INSIDE}src/server/`;

/** The code of a function that runs the page's own scripts, in order. */
export function scriptRunner({ entries }: Page): string {
  const imports = entries.filter(({ kind }) => kind === "script")
    .map(({ input }) => `await import(${JSON.stringify(`./${input}`)});`);
  return `async () => { ${imports.join("")} }`;
}

/** The code of a function that imports server.ts, if the project has one. */
export function serverImporter({ root }: Project): string | undefined {
  return isFile(join(root, SERVER)) ? `() => import("./${SERVER}")` : undefined;
}

/** Has mod.ts export the stand-in for `bootstrap`, by whatever name the app imports mod.ts. */
function captureBootstrap(project: Project): Plugin {
  return {
    name: "capture-bootstrap",
    setup(build): void {
      build.onResolve(
        { filter: /^\.\/src\/features\/app\/bootstrap\.[jt]s$/ },
        async ({ importer, kind }) => {
          if (importer !== (await resolveMortise(build, project)).path) return;
          const standIn = `${SERVER_SOURCE}entry/page_scripts`;
          return await build.resolve(standIn, { kind, resolveDir: project.root });
        },
      );
    },
  };
}

/** A worker for `code`, a module that runs the page's own scripts as a server would. */
export function pageWorker<Question, Answer>(
  code: string,
  project: Project,
  { entries, base }: Page,
  draft: Draft,
  lazyChunks: LazyChunks = new Map(),
): Promise<AppWorker<Question, Answer>> {
  const plugins = [
    captureBootstrap(project),
    aheadOfTime(project, { passes: serverPasses(lazyChunks), rendersPages: true }),
  ];
  return AppWorker.of(code, project, draft, { entries, publicPath: base, plugins });
}

/** Finds the places in the built index.html that an app can be mounted in. */
export async function readShell(shell: string, project: Project): Promise<PageShell> {
  const { parse } = await loadPeer("parse5", project);
  const elements = elementsIn(parse(shell, { sourceCodeLocationInfo: true }));
  const targets = new Map<string, number>();
  // In reverse, so that the first element that a selector matches wins.
  for (const element of elements.toReversed()) {
    const { tagName, sourceCodeLocation } = element;
    const at = sourceCodeLocation?.endTag?.startOffset ?? (tagName === "body" ? shell.length : -1);
    const id = attributeOf(element, "id");
    const classes = attributeOf(element, "class")?.match(/\S+/g) ?? [];
    for (const part of ["", ...id ? [`#${id}`] : [], ...classes.map((name) => `.${name}`)]) {
      for (const selector of [tagName + part, part].filter(Boolean)) {
        if (at < 0) targets.delete(selector);
        else targets.set(selector, at);
      }
    }
  }
  return { shell, targets: [...targets] };
}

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
}
