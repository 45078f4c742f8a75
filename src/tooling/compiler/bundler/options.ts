import { existsSync } from "node:fs";
import { join } from "node:path";
import type { BuildOptions, Plugin, PluginBuild } from "esbuild";
import { isPublic, readEnv } from "../../project/env.ts";
import { denoModules } from "../../project/imports/deno_modules.ts";
import { isInstalled } from "../../project/layout.ts";
import type { Entry } from "../../project/page.ts";
import { foldersUpFrom, isInside, type Project, readJsonc } from "../../project/project.ts";
import { tsconfigOf } from "../../project/settings.ts";
import {
  refuseOtherRelease,
  refuseSecrets,
  refuseSilentFaults,
  refuseUntypedProps,
} from "./guards.ts";
import { refuseFilesLeftOut } from "./left_out.ts";
import { assetLoaders, loadSheetsAndTexts } from "./sheets_and_texts.ts";
import { withTsconfigs } from "./tsconfigs.ts";

/** esbuild's options, and what varies between the builds of one project. */
export interface BundleOptions extends BuildOptions {
  /** The page's entries, if the build is of the page. */
  entries?: readonly Entry[];
  /** These see each import and file before the shared plugins do. */
  plugins?: Plugin[];
}

/**
 * What every build has in common. `settings` add `entryPoints`, and where the output goes. A bundle
 * is taken to be a browser's, and may hold no secret, unless the caller sets `platform: "node"`.
 */
export function esbuildOptions(project: Project, settings: BundleOptions): BuildOptions {
  const { minify = false, entries, plugins = [], ...given } = settings;
  const { root, denoConfig } = project;
  function beforeLoading(build: PluginBuild): void {
    refuseSecrets(build, project);
    refuseUntypedProps(build, project);
  }
  function shared(build: PluginBuild): void {
    loadInlineScripts(build, project, entries);
    loadSheetsAndTexts(build, project, minify);
    refuseSilentFaults(build, project, entries);
    refuseFilesLeftOut(build, project, entries);
    refuseOtherRelease(build, project);
    keepOwnSideEffects(build, project);
    definePublicEnv(build, project);
  }
  const options: BuildOptions = {
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    // Anything later would leave standard decorators in, and no browser runs them.
    target: "es2022",
    charset: "utf8",
    minify,
    logLevel: "silent",
    // The project's settings override these two.
    jsx: "automatic",
    jsxImportSource: "@mortise/core",
    tsconfigRaw: tsconfigOf(project),
    loader: assetLoaders("file"),
    plugins: [
      { name: "mortise-guards", setup: beforeLoading },
      ...plugins,
      { name: "mortise", setup: shared },
      ...denoConfig ? [denoModules(root, denoConfig)] : [],
    ],
  };
  return { ...denoConfig ? options : withTsconfigs(root, options), ...given };
}

/** The options of a build for production, whether it is to run in a browser or in a worker. */
export function productionOptions(project: Project, options: BundleOptions): BuildOptions {
  const shared = { assetNames: "assets/[name]-[hash]", ...options, minify: true };
  const define = { "process.env.NODE_ENV": '"production"', ...options.define };
  // A component's sheets are minified even if the code is not, so that all bundles have the same.
  return { ...esbuildOptions(project, shared), minify: options.minify ?? true, define };
}

/** Gives the bundler the scripts that are written in the page, as `index.html?<offset>`. */
function loadInlineScripts(
  build: PluginBuild,
  { root }: Project,
  entries: readonly Entry[] = [],
): void {
  const scripts = new Map(entries.map(({ input, code }) => [input, code]));
  build.onResolve({ filter: /^(\.\/)?index\.html\?\d+$/ }, ({ path }) => ({
    path: `${root}/index.html`,
    suffix: path.slice(path.indexOf("?")),
  }));
  build.onLoad({ filter: /index\.html$/ }, ({ suffix }) => {
    const contents = scripts.get(`index.html${suffix}`);
    return contents === undefined ? undefined : { contents, loader: "ts" };
  });
}

/**
 * Keeps `import "./card.ts"`, which defines a tag. esbuild would drop it if the nearest package.json
 * says `"sideEffects": false`, even one that belongs to a folder above the project.
 */
function keepOwnSideEffects(build: PluginBuild, { root }: Project): void {
  const manifest = foldersUpFrom(root).map((at) => join(at, "package.json")).find(existsSync);
  const { sideEffects = true } = manifest ? readJsonc<{ sideEffects?: unknown }>(manifest) : {};
  // Most projects are spared a second resolving of each import.
  if (sideEffects === true) return;
  build.onResolve(
    { filter: /^\./, namespace: "file" },
    async ({ path, pluginData, ...from }) => {
      if (pluginData || !isInside(root, from.importer) || isInstalled(from.importer)) return;
      const found = await build.resolve(path, { ...from, pluginData: true });
      return found.errors.length ? undefined : { ...found, sideEffects: true };
    },
  );
}

/** Writes `import.meta.env.PUBLIC_*` into the bundle. esbuild is told of no other name. */
function definePublicEnv(build: PluginBuild, project: Project): void {
  const shown = Object.entries(readEnv(project)).filter(([name]) => isPublic(name)).sort();
  // Here and not among the shared options, where a build's own `define` would replace it.
  build.initialOptions.define = {
    "import.meta.env": JSON.stringify(Object.fromEntries(shown)),
    ...Object.fromEntries(
      shown.map(([name, value]) => [`import.meta.env.${name}`, JSON.stringify(value)]),
    ),
    ...build.initialOptions.define,
  };
}
