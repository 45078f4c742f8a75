// What a project's tsconfig.json or deno.json says of the files to check.
import { type Dirent, existsSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createPathsMatcher, type TsConfigJson } from "get-tsconfig";
import { isInstalled, OUTPUT, PUBLIC } from "../../project/layout.ts";
import {
  denoConfigIn,
  denoConfigsFor,
  foldersUpFrom,
  isFile,
  isInside,
  type Project,
  readJsonc,
} from "../../project/project.ts";
import { matcherOf, readTsconfig, referencesOf, tsconfigIn } from "../../project/settings.ts";

type CompilerOptions = TsConfigJson.CompilerOptions;

export interface Settings {
  /** The tsconfig.json that applies, if Deno's settings do not. */
  tsconfig?: string;
  /** Its `references`. These, and the paths in `options`, are absolute. */
  references: string[];
  options: CompilerOptions;
  /** The scripts that are checked even if nothing imports them. */
  files: string[];
  /** The paths that `paths` and `baseUrl` give for a specifier. */
  aliasesOf(specifier: string): string[];
}

/** The files and the settings for one run of a type checker. A workspace has several. */
export interface ProjectPart {
  project: Project;
  settings: Settings;
}

/** The project, and the members of its workspace; or what a tsconfig.json with no files refers to. */
export function partsOf(project: Project): ProjectPart[] {
  const { root, denoConfig } = project;
  const path = denoConfig ? undefined : tsconfigFor(root);
  if (path) return partsByTsconfig(path, root, new Set());
  const isOwn = (folder: string): boolean =>
    folder !== join(root, OUTPUT) && !isProjectFolder(folder);
  const isServed = (file: string): boolean =>
    isInside(join(root, PUBLIC), file) && /js$/.test(file);
  const files = scriptsIn(root, isOwn).filter((file) => !isServed(file));
  const plain: Settings = { references: [], options: {}, files, aliasesOf: () => [] };
  if (!denoConfig) return [{ project, settings: plain }];
  const members = dirname(denoConfig) === root ? membersOf(denoConfig) : [];
  return [
    { project, settings: denoConfigsFor(denoConfig).reduce(withDenoConfig, plain) },
    ...members.flatMap((root) => partsOf({ root, denoConfig: denoConfigIn(root) ?? denoConfig })),
  ];
}

function membersOf(denoConfig: string): string[] {
  const { workspace = [] } = readJsonc<{ workspace?: string[] | { members?: string[] } }>(
    denoConfig,
  );
  const patterns = Array.isArray(workspace) ? workspace : workspace.members ?? [];
  const root = dirname(denoConfig);
  return patterns.flatMap((pattern) => {
    const [start, rest] = pattern.split("*");
    const folder = resolve(root, start);
    if (rest === undefined || !existsSync(folder)) return folder;
    return readdirSync(folder).map((name) => join(folder, name));
  }).filter((folder) => folder !== root && isProjectFolder(folder));
}

function partsByTsconfig(path: string, root: string, seen: Set<string>): ProjectPart[] {
  if (seen.has(path)) return [];
  seen.add(path);
  const settings = fromTsconfig(path, root);
  const inside = settings.references.filter((reference) => isInside(root, reference));
  if (settings.files.length || !inside.length) {
    return [{ project: { root, denoConfig: undefined }, settings }];
  }
  return inside.flatMap((reference) => {
    const home = foldersUpFrom(dirname(reference)).find((at) => at === root || isProjectFolder(at));
    return partsByTsconfig(reference, home!, seen);
  });
}

/** Whether a folder has settings of its own, so that its scripts may resolve in another way. */
export function isProjectFolder(folder: string): boolean {
  return existsSync(join(folder, "package.json")) || !!denoConfigIn(folder);
}

/** Skips hidden folders and node_modules, as the type checkers do. */
function scriptsIn(folder: string, mayEnter: (folder: string) => boolean): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry: Dirent) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || isInstalled(entry.name)) return [];
    if (entry.isDirectory()) return mayEnter(path) ? scriptsIn(path, mayEnter) : [];
    return /\.[cm]?[jt]sx?$/.test(path) && (entry.isFile() || isFile(path)) ? path : [];
  }).sort();
}

function tsconfigFor(root: string): string | undefined {
  for (const folder of foldersUpFrom(root)) {
    const path = tsconfigIn(folder);
    if (path || isProjectFolder(folder)) return path;
  }
}

function absolute(options: CompilerOptions, folder: string): CompilerOptions {
  return {
    ...options,
    types: options.types?.map((name) => name.startsWith(".") ? resolve(folder, name) : name),
    outDir: options.outDir && resolve(folder, options.outDir),
    rootDir: options.rootDir && resolve(folder, options.rootDir),
    rootDirs: options.rootDirs?.map((path) => resolve(folder, path)),
  };
}

function fromTsconfig(path: string, root: string): Settings {
  const { config } = readTsconfig(path);
  const folder = dirname(path);
  const listed = (config.files ?? []).map((file) => resolve(folder, file));
  const included = (config.include ?? (config.files ? [] : ["."]))
    .map((pattern) => resolve(folder, pattern.replace(/[^/]*[*?].*/, ""))).filter(existsSync)
    .flatMap((start) => isFile(start) ? start : scriptsIn(start, () => true))
    .filter(matcherOf({ path, config }));
  // A folder below the settings is checked alone, with the declarations that hold everywhere.
  const isWanted = (file: string): boolean =>
    isInside(root, folder) || isInside(root, file) || /\.d\.[cm]?ts$/.test(file);
  return {
    tsconfig: path,
    references: referencesOf(path),
    options: absolute(config.compilerOptions ?? {}, folder),
    files: [...new Set([...listed, ...included])].filter(isWanted),
    aliasesOf: createPathsMatcher({ path, config }) ?? (() => []),
  };
}

function withDenoConfig(settings: Settings, path: string): Settings {
  const { compilerOptions = {}, exclude = [] } = readJsonc<
    { compilerOptions?: CompilerOptions; exclude?: string[] }
  >(path);
  const within = (patterns: string[]): (file: string) => boolean =>
    matcherOf({ path, config: { include: patterns, compilerOptions: { allowJs: true } } });
  const isExcluded = within(["vendor", ...exclude.filter((pattern) => pattern[0] !== "!")]);
  const isSpared = within(exclude.filter((one) => one[0] === "!").map((one) => one.slice(1)));
  return {
    ...settings,
    options: { ...settings.options, ...absolute(compilerOptions, dirname(path)) },
    files: settings.files.filter((file) => !isExcluded(file) || isSpared(file)),
  };
}
