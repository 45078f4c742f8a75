// Gives each script the settings of its own tsconfig.json. Left to itself, esbuild follows no
// `references`, and has no settings at all for a file that a plugin resolved. So it is told to use
// the project's main tsconfig.json everywhere, and the few scripts that have another one get their
// `paths` and their compiling here.
import { readFile } from "node:fs/promises";
import { basename, isAbsolute } from "node:path";
import type { BuildOptions, OnLoadArgs, OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { createPathsMatcher, type TsConfigResult } from "get-tsconfig";
import { isInstalled, loaderOf, SCRIPT } from "../../project/layout.ts";
import { cached } from "../../project/maps.ts";
import { pathFrom } from "../../project/project.ts";
import { readTsconfig, Tsconfigs } from "../../project/settings.ts";

/** What esbuild reads of a tsconfig.json, apart from `paths` and `baseUrl`. */
const COMPILING = [
  ...["experimentalDecorators", "useDefineForClassFields"],
  ...["jsx", "jsxFactory", "jsxFragmentFactory", "jsxImportSource"],
  ...["verbatimModuleSyntax", "preserveValueImports", "importsNotUsedAsValues"],
];

export function withTsconfigs(root: string, options: BuildOptions): BuildOptions {
  const tsconfigs = new Tsconfigs(root);
  const known = new Map<string, TsConfigResult>();
  const read = (path: string): TsConfigResult => cached(known, path, readTsconfig);

  /** A script's settings, unless they are the main ones. */
  function otherFor(script: string): TsConfigResult | undefined {
    const path = SCRIPT.test(script) && !isInstalled(script) && tsconfigs.of(script);
    return path && path !== tsconfigs.main ? read(path) : undefined;
  }

  async function compile(
    { esbuild, initialOptions: { target, jsx, jsxImportSource } }: PluginBuild,
    { path, namespace, with: { type } }: OnLoadArgs,
    loaded: OnLoadResult | null | undefined,
  ): Promise<OnLoadResult | null | undefined> {
    if (loaded?.contents === undefined || !needsCompiling(path, namespace, type)) return loaded;
    const { compilerOptions } = otherFor(path)!.config;
    try {
      const { code } = await esbuild.transform(loaded.contents, {
        ...{ target, jsx, jsxImportSource },
        loader: loaderOf(path),
        tsconfigRaw: JSON.stringify({ compilerOptions }),
        // The bundler lowers these, and needs them until then.
        supported: { "import-attributes": true, "import-assertions": true },
        sourcefile: basename(path),
        sourcemap: "inline",
      });
      return { ...loaded, contents: code, loader: "js" };
    } catch (error) {
      const { errors } = error as OnLoadResult;
      if (!errors) throw error;
      const file = pathFrom(root, path);
      return {
        errors: errors.map(({ text, location }) => ({ text, location: { ...location, file } })),
      };
    }
  }

  /** Compiling here moves the lines that the bundler's messages name, so it is done only if it matters. */
  function needsCompiling(path: string, namespace: string, type: string | undefined): boolean {
    const other = namespace === "file" && !type && !path.endsWith("js") && otherFor(path);
    if (!other) return false;
    const main = tsconfigs.main ? read(tsconfigs.main) : undefined;
    const [own, usual] = [other, main].map((one) =>
      JSON.stringify({ ...one?.config.compilerOptions }, COMPILING)
    );
    return own !== usual;
  }

  /** esbuild stops at the first plugin that loads a file, so each plugin is wrapped to compile its result. */
  const compiling = ({ name, setup }: Plugin): Plugin => ({
    name,
    setup: (build) =>
      setup({
        ...build,
        onLoad: (filter, load) =>
          build.onLoad(filter, async (args) => compile(build, args, await load(args))),
      }),
  });

  const rest: Plugin = {
    name: "other-tsconfigs",
    setup(build): void {
      build.onLoad(
        { filter: SCRIPT },
        async ({ path, namespace, with: { type } }) =>
          needsCompiling(path, namespace, type) ? { contents: await readFile(path) } : undefined,
      );
      build.onResolve({ filter: /^[^./]/, namespace: "file" }, async ({ path, ...from }) => {
        const other = !isAbsolute(path) && otherFor(from.importer);
        for (const alias of (other && createPathsMatcher(other)?.(path)) || []) {
          const found = await build.resolve(alias, from);
          if (!found.errors.length) return found;
        }
      });
    },
  };
  const plugins = [...options.plugins ?? [], rest].map(compiling);
  return { ...options, tsconfig: tsconfigs.main, plugins };
}
