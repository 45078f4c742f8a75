// Where an import leads. Only the project's own files have to be found exactly: the checker
// resolves packages itself, and of those only the folder is wanted.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { resolveExports, resolveImports } from "resolve-pkg-maps";
import { isMortise } from "../../compiler/imports.ts";
import { CliError } from "../../project/errors.ts";
import type { DenoGraph } from "../../project/imports/deno_graph.ts";
import { packageFolderOf } from "../../project/imports/npm_files.ts";
import { isInstalled } from "../../project/layout.ts";
import { foldersUpFrom, isFile, isInside, readJsonc } from "../../project/project.ts";
import { cached } from "../../project/maps.ts";
import type { Settings } from "./settings.ts";

/** It has neither member if the import is of a URL, or cannot be resolved. */
export interface ImportTarget {
  /** A file that is not installed. */
  path?: string;
  /** The folder of a package. */
  folder?: string;
}

export type ImportResolver = (
  specifier: string,
  importer: string,
) => ImportTarget | Promise<ImportTarget>;

export interface PackageJson {
  name?: string;
  main?: string;
  exports?: Parameters<typeof resolveExports>[0];
  imports?: Parameters<typeof resolveImports>[0];
  customElements?: string;
  dependencies?: object;
  devDependencies?: object;
  optionalDependencies?: object;
  peerDependencies?: object;
  private?: boolean;
}

const CONDITIONS = ["browser", "import"];
const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];

export function isRelative(specifier: string): boolean {
  return /^\.{1,2}(\/|$)/.test(specifier);
}

/** Deno's `npm:name@version/path`, as Node has it. */
export function withoutNpm(specifier: string): string {
  return specifier.replace(/^npm:\/?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?/, "$1");
}

/** The file that `path` stands for, by TypeScript's rules. */
export function fileAt(path: string): string | undefined {
  const written = path.replace(/\?.*/, "");
  const sources = /\.m?jsx?$/.test(written)
    ? [written.replace(/j(sx?)$/, "t$1"), written.replace(/\.js$/, ".tsx")]
    : [];
  const guesses = ["", "/index"].flatMap((end) => EXTENSIONS.map((one) => written + end + one));
  const declarations = written.replace(/\.js$/, ".d.ts");
  return [...sources, written, declarations, ...guesses].map((one) => resolve(one)).find(isFile);
}

function targetOf(path: string | undefined): ImportTarget {
  return path && isInstalled(path) ? { folder: packageFolderOf(path) } : { path };
}

export function readPackageJson(folder: string | undefined): PackageJson {
  const path = folder && join(folder, "package.json");
  return path && existsSync(path) ? readJsonc<PackageJson>(path) : {};
}

/** The names of the packages that the users of the one in `folder` have too. */
export function dependenciesOf(folder: string | undefined): string[] {
  const { dependencies, peerDependencies, optionalDependencies } = readPackageJson(folder);
  return Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
}

/** The nearest folder that has a package.json. */
export function packageAround(folder: string): string | undefined {
  return foldersUpFrom(folder).find((at) => existsSync(join(at, "package.json")));
}

/** Where Node finds the package `name` from `folder`. */
export function installedFolder(name: string, folder: string): string | undefined {
  const found = foldersUpFrom(folder).map((at) => join(at, "node_modules", name)).find(existsSync);
  return found && realpathSync(found);
}

function exported(folder: string, subpath: string, find = fileAt): string | undefined {
  const { exports, main = "index" } = readPackageJson(folder);
  if (!exports) return fileAt(join(folder, subpath || main));
  return mapped(folder, () => resolveExports(exports, subpath, CONDITIONS), find);
}

function mapped(folder: string, lookUp: () => string[], find: typeof fileAt): string | undefined {
  try {
    return lookUp().map((path) => find(join(folder, path))).find(Boolean);
  } catch {
    // The map has no such entry, which the checker reports.
    return;
  }
}

/** Asks `resolver` once for each specifier in each folder. */
function memoized(resolver: ImportResolver): ImportResolver {
  const known = new Map<string, ReturnType<ImportResolver>>();
  return (specifier, importer) =>
    cached(known, `${dirname(importer)}\0${specifier}`, () => resolver(specifier, importer));
}

export function nodeResolver(
  { aliasesOf, options: { outDir, rootDir } }: Settings,
): ImportResolver {
  /** `exports` and `imports` name a package's built files. TypeScript uses their sources instead. */
  function sourceAt(path: string): string | undefined {
    const isBuilt = outDir && rootDir && isInside(outDir, path);
    return (isBuilt && fileAt(join(rootDir, relative(outDir, path)))) || fileAt(path);
  }

  return memoized((specifier, importer) => {
    const from = dirname(importer);
    if (isRelative(specifier)) return targetOf(fileAt(join(from, specifier)));
    const alias = aliasesOf(specifier).map(fileAt).find(Boolean);
    if (alias) return targetOf(alias);
    if (/^\w+:|^\//.test(specifier) || isMortise(specifier)) return {};
    const home = packageAround(from);
    const { name: ownName, imports = {} } = readPackageJson(home);
    if (specifier[0] === "#") {
      return targetOf(
        home && mapped(home, () => resolveImports(imports, specifier, CONDITIONS), sourceAt),
      );
    }
    const [, name, subpath] = /^((?:@[^/]+\/)?[^/]*)\/?(.*)/s.exec(specifier)!;
    const folder = installedFolder(name, from) ?? (name === ownName ? home : undefined);
    // A package of the same workspace is read as source, unless it has a manifest of its elements.
    const isSource = folder && !isInstalled(folder) &&
      (folder === home || !readPackageJson(folder).customElements);
    return isSource ? { path: exported(folder, subpath, sourceAt) } : { folder };
  });
}

export function denoResolver(graph: DenoGraph): ImportResolver {
  return memoized(async (specifier, importer) => {
    if (isRelative(specifier)) {
      const path = fileURLToPath(new URL(specifier, pathToFileURL(importer)));
      return targetOf(isFile(path) ? path : fileAt(path));
    }
    if (/^(node|data|https?):/.test(specifier) || isMortise(specifier)) return {};
    try {
      const { specifier: url, npmPackage = "" } = await graph.resolve(
        specifier,
        pathToFileURL(importer).href,
      );
      if (url.startsWith("file:")) return targetOf(fileAt(fileURLToPath(url)));
      return { folder: graph.packages.get(npmPackage)?.localPath };
    } catch (error) {
      // The checker reports it.
      if (error instanceof CliError) return {};
      throw error;
    }
  });
}
