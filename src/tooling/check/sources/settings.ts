// What a project's tsconfig.json or deno.json says of the files to check.
import { type Dirent, existsSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { CliError } from "../../project/errors.ts";
import { isAuthored, PUBLIC } from "../../project/layout.ts";
import { isFile } from "../../project/page.ts";
import { denoConfigIn, foldersUpFrom, type Project, readJsonc } from "../../project/project.ts";
import { denoConfigsFor } from "../../project/settings.ts";
import { createFilesMatcher, createPathsMatcher, parseTsconfig } from "./config_readers.ts";

/** The options that matter here. */
export interface CompilerOptions {
  allowJs?: boolean;
  checkJs?: boolean;
  composite?: boolean;
  declaration?: boolean;
  rootDirs?: string[];
  types?: string[];
  verbatimModuleSyntax?: boolean;
}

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

type Config = Parameters<typeof createFilesMatcher>[0];

export function readSettings({ root, denoConfig }: Project): Settings {
  const scripts = scriptsIn(root).filter((path) => !path.startsWith(join(root, PUBLIC, "/")));
  const plain: Settings = { references: [], options: {}, files: scripts, aliasesOf: () => [] };
  if (denoConfig) return denoConfigsFor(denoConfig).reduce(withDenoConfig, plain);
  const path = tsconfigFor(root);
  if (!path) return plain;
  const own = fromTsconfig(path, scripts);
  // As Vite's templates have it, the nearest one may only list the others.
  const others = own.files.length ? [] : own.references.map((one) => fromTsconfig(one, scripts));
  return [own, ...others].reduce((a, b) => b.files.length > a.files.length ? b : a);
}

/** Whether a folder has settings of its own, so that its scripts may resolve in another way. */
export function isProjectFolder(folder: string): boolean {
  return existsSync(join(folder, "package.json")) || !!denoConfigIn(folder);
}

function scriptsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry: Dirent) => {
    const path = join(folder, entry.name);
    if (!isAuthored(entry.name)) return [];
    if (entry.isDirectory()) return isProjectFolder(path) ? [] : scriptsIn(path);
    return /\.[cm]?[jt]sx?$/.test(path) && (entry.isFile() || isFile(path)) ? path : [];
  }).sort();
}

function tsconfigFor(root: string): string | undefined {
  for (const folder of foldersUpFrom(root)) {
    const path = ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find(isFile);
    if (path || isProjectFolder(folder)) return path;
  }
}

function absolute(options: CompilerOptions, folder: string): CompilerOptions {
  const types = options.types?.map((name) => name.startsWith(".") ? resolve(folder, name) : name);
  return { ...options, types, rootDirs: options.rootDirs?.map((path) => resolve(folder, path)) };
}

function matcherOf({ path, config }: Config): (file: string) => boolean {
  const matches = createFilesMatcher({ path: path.replaceAll("\\", "/"), config }, true);
  return (file) => !!matches(file.replaceAll("\\", "/"));
}

function fromTsconfig(path: string, scripts: string[]): Settings {
  // The library reads past a syntax error, and the checker may never see this file.
  readJsonc(path);
  let config: Config["config"];
  try {
    config = parseTsconfig(path);
  } catch (cause) {
    throw new CliError(`Cannot read ${path}: ${(cause as Error).message}`, { cause });
  }
  if (path.endsWith("jsconfig.json")) (config.compilerOptions ??= {}).allowJs ??= true;
  const folder = dirname(path);
  const listed = (config.files ?? []).map((file) => resolve(folder, file));
  // What `include` names above the folder, such as a monorepo's globals, is not among `scripts`.
  const above = (config.include ?? []).map((pattern) => resolve(folder, pattern.split("*")[0]))
    .filter((start) => !start.startsWith(folder) && existsSync(start))
    .flatMap((start) => isFile(start) ? start : scriptsIn(start));
  return {
    tsconfig: path,
    references: (config.references ?? []).map((reference) => resolve(folder, reference.path))
      .map((target) => isFile(target) ? target : join(target, "tsconfig.json")),
    options: absolute(config.compilerOptions ?? {}, folder),
    files: [...new Set([...listed, ...[...scripts, ...above].filter(matcherOf({ path, config }))])],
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
