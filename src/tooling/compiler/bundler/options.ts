import type { BuildOptions, Loader, Plugin } from "esbuild";
import type { Entry } from "../../project/page.ts";
import type { Project } from "../../project/project.ts";
import { denoModules } from "../../project/imports/deno_modules.ts";
import { filesLeftOut } from "./left_out.ts";
import { noSecrets } from "./no_secrets.ts";
import { ownEffects } from "./own_effects.ts";
import { propTypes } from "./prop_types.ts";
import { publicEnv } from "./public_env.ts";
import { sameRelease } from "./same_release.ts";
import { silentFaults } from "./silent_faults.ts";
import { assetLoaders, styleSheets } from "./style_sheets.ts";
import { textFiles } from "./text_file.ts";
import { withTsconfigs } from "./tsconfigs.ts";
import { tsconfigOf } from "../../project/settings.ts";

/** What varies between the builds of one project. */
export interface Settings {
  minify?: boolean;
  /** The page's entries, if the build is of the page. */
  entries?: readonly Entry[];
  /** These see each import and file before the shared plugins do. */
  plugins?: readonly Plugin[];
}

/**
 * What every build has in common. The caller adds `entryPoints`, and where the output goes. A bundle
 * is taken to be a browser's, and may hold no secret, unless the caller sets `platform: "node"`.
 */
export function esbuildOptions(project: Project, settings: Settings = {}): BuildOptions {
  const { minify = false, entries, plugins = [] } = settings;
  const { root, denoConfig } = project;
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
      noSecrets(project),
      propTypes(project),
      ...plugins,
      inlineScripts(entries ?? [], root),
      styleSheets(project, minify),
      textFiles(project, minify),
      silentFaults(project, entries),
      filesLeftOut(project, entries),
      sameRelease(project),
      ownEffects(project),
      publicEnv(project),
      ...denoConfig ? [denoModules(root, denoConfig)] : [],
    ],
  };
  return denoConfig ? options : withTsconfigs(root, options);
}

function inlineScripts(entries: readonly Entry[], root: string): Plugin {
  const scripts = new Map(entries.map(({ input, code }) => [input, code]));
  const loader: Loader = "ts";
  return {
    name: "inline-scripts",
    setup(build): void {
      build.onResolve({ filter: /^(\.\/)?index\.html\?\d+$/ }, ({ path }) => ({
        path: `${root}/index.html`,
        suffix: path.slice(path.indexOf("?")),
      }));
      build.onLoad({ filter: /index\.html$/ }, ({ suffix }) => {
        const contents = scripts.get(`index.html${suffix}`);
        return contents === undefined ? undefined : { contents, loader };
      });
    },
  };
}
