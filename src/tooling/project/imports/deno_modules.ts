import { readFile } from "node:fs/promises";
import { dirname, join, resolve as resolvePath, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Loader, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from "esbuild";
import { CliError, errorsOf } from "../errors.ts";
import { CACHE_FOOTER, DenoGraph, firstLine, type NpmPackage } from "./deno_graph.ts";
import { ownSpecifier, packageFolderOf } from "./npm_files.ts";

/** The namespace of modules from JSR and other hosts. Their paths are URLs. */
const REMOTE = "remote";
/** Marks this plugin's own calls of `build.resolve`, which it must leave to esbuild. */
const OURS = Symbol();
const LOADERS: Record<string, Loader> = { TypeScript: "ts", TSX: "tsx", JSX: "jsx", Json: "json" };
/**
 * JSR has no `sideEffects`, and without it an app would carry every one of lit-html's directives.
 * The host may be any, since `JSR_URL` can name a mirror.
 */
const PURE = /\/@mortise\/core\/[^/]+\/(?!src\/testing\/)/;

/** Resolves imports as Deno does: import maps, workspaces, `links`, `npm:`, `jsr:` and URLs. */
export function denoModules(root: string, config: string): Plugin {
  const graph = new DenoGraph(root, config);
  return {
    name: "deno-modules",
    setup(build): void {
      build.onStart(() => graph.allowQuestions());
      // esbuild keeps quiet about packages in node_modules, but does not know Deno's cache for such.
      build.onEnd((result) => {
        result.warnings = result.warnings.filter(({ location }) =>
          !location ||
          !(location.file.startsWith(`${REMOTE}:`) ||
            npmPackageOf(resolvePath(root, location.file), graph))
        );
      });
      build.onResolve(
        { filter: /^/ },
        (args) => resolve(args, graph, build).catch((error) => ({ errors: errorsOf(error) })),
      );
      build.onLoad({ filter: /^/, namespace: REMOTE }, async ({ path, with: { type } }) => {
        const { local, mediaType = "" } = graph.module(path)!;
        const contents = (await readFile(local!, "utf8")).replace(CACHE_FOOTER, "");
        return { contents, loader: type === "text" ? "text" : LOADERS[mediaType] ?? "js" };
      });
    },
  };
}

function npmPackageOf(file: string, { packages }: DenoGraph): NpmPackage | undefined {
  return [...packages.values()].find(({ localPath }) =>
    localPath && file.startsWith(localPath + sep)
  );
}

async function resolve(
  args: OnResolveArgs,
  graph: DenoGraph,
  build: PluginBuild,
): Promise<OnResolveResult | undefined> {
  const { path, importer, namespace, kind, pluginData } = args;
  const isRemote = namespace === REMOTE;
  const isPath = /^(\.{0,2}\/|\.{1,2}$|[a-z]:[\\/])/i.test(path);
  if (pluginData === OURS || !/^(import-statement|dynamic-import|require-call)$/.test(kind)) return;
  if ((isPath && !isRemote) || /^(node|data):/.test(path)) return;

  const ask = (path: string, resolveDir: string) =>
    build.resolve(path, { kind, resolveDir, pluginData: OURS });
  async function inPackage(pkg: NpmPackage, subpath: string): Promise<OnResolveResult> {
    const folder = pkg.localPath;
    if (!folder) throw new CliError(`Deno does not say where ${pkg.name} is; run deno upgrade`);
    // Deno's cache is not laid out as Node's folders are, but a package can import its own exports.
    const { exports } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
    return await ask(exports ? pkg.name + subpath : `.${subpath || "/"}`, folder);
  }

  const importingPackage = npmPackageOf(importer, graph);
  if (importingPackage) {
    const pkg = [
      importingPackage,
      ...importingPackage.dependencies.map((key) => graph.packages.get(key)),
    ]
      .find((pkg) => pkg && `${path}/`.startsWith(`${pkg.name}/`));
    return pkg && await inPackage(pkg, path.slice(pkg.name.length));
  }

  // Deno lists no packages where the project has a package.json. They are laid out for Node there.
  if (namespace === "file" && packageFolderOf(importer) && !/^(npm|jsr|https?):/.test(path)) return;

  const isModuleFile = namespace === "file" && /\.[cm]?[jt]sx?$/.test(importer);
  const from = isRemote ? importer : isModuleFile ? pathToFileURL(importer).href : undefined;
  const { specifier, error, npmPackage } = await graph.resolve(path, from);
  if (specifier.startsWith("file:")) {
    const file = fileURLToPath(specifier);
    const folder = packageFolderOf(file);
    return await ask(folder ? ownSpecifier(folder, file, path) : file, folder ?? dirname(file));
  }
  if (error) throw new CliError(`Could not resolve "${path}": ${firstLine(error)}`);
  if (/^https?:/.test(specifier)) {
    return { path: specifier, namespace: REMOTE, sideEffects: !PURE.test(specifier) };
  }
  const pkg = graph.packages.get(npmPackage ?? "");
  return pkg && await inPackage(pkg, specifier.replace(/^npm:\/?(@[^/]+\/)?[^/]+/, ""));
}
