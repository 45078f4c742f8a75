// Which settings a script is compiled by: those of deno.json, or else of the nearest tsconfig.json,
// unless that leaves the script to one of its `references`, as `tsc -b` has it.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { createFilesMatcher, parseTsconfig, type TsConfigResult } from "get-tsconfig";
import { CliError } from "./errors.ts";
import { ENV_FILES, isAside, SOURCES } from "./layout.ts";
import { cached } from "./maps.ts";
import { denoConfigsFor, foldersUpFrom, isFile, type Project, readJsonc } from "./project.ts";

/** The settings in a file, with all that they extend. */
export function readTsconfig(path: string): TsConfigResult {
  // The library reads past a syntax error.
  readJsonc(path);
  try {
    const config = parseTsconfig(path);
    if (path.endsWith("jsconfig.json")) (config.compilerOptions ??= {}).allowJs ??= true;
    return { path, config };
  } catch (cause) {
    throw new CliError(`Cannot read ${path}: ${(cause as Error).message}`, { cause });
  }
}

export function tsconfigIn(folder: string): string | undefined {
  return ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find(isFile);
}

/** The files that a tsconfig.json refers to. It inherits none. */
export function referencesOf(path: string): string[] {
  const { references = [] } = readJsonc<{ references?: { path: string }[] }>(path);
  return references.map((reference) => resolve(dirname(path), reference.path))
    .map((target) => isFile(target) ? target : join(target, "tsconfig.json"));
}

/** Gives a test of whether `files`, `include` and `exclude` include a file. */
export function matcherOf({ path, config }: TsConfigResult): (file: string) => boolean {
  const matches = createFilesMatcher({ path: path.replaceAll("\\", "/"), config }, true);
  return (file) => !!matches(file.replaceAll("\\", "/"));
}

/** Gives the path of the tsconfig.json that includes a script, if one does. */
type ConfigFinder = (script: string) => string | undefined;

/** A project's tsconfig.json files. It caches them, so make a new one after a change. */
export class Tsconfigs {
  /** That of the project's sources, which also holds for a script that no other includes. */
  readonly main: string | undefined;
  #finders = new Map<string, ConfigFinder>();

  constructor(root: string) {
    const nearest = nearestTo(root);
    const sources = join(root, SOURCES);
    const names = nearest && referencesOf(nearest).length && existsSync(sources)
      ? readdirSync(sources, { recursive: true, encoding: "utf8" })
      : [];
    const script = names.filter((name) => !isAside(name)).sort().map((name) => join(sources, name))
      .find((path) => cached(this.#finders, nearest!, finderFor)(path));
    this.main = script ? cached(this.#finders, nearest!, finderFor)(script) : nearest;
  }

  of(script: string): string | undefined {
    const nearest = nearestTo(dirname(script));
    return (nearest && cached(this.#finders, nearest, finderFor)(script)) ?? this.main;
  }
}

function nearestTo(folder: string): string | undefined {
  return foldersUpFrom(folder).map(tsconfigIn).find(Boolean);
}

function finderFor(nearest: string): ConfigFinder {
  const all = new Set([nearest]);
  for (const path of all) {
    for (const reference of referencesOf(path)) {
      if (!isFile(reference)) {
        throw new CliError(`${path} refers to ${reference}, which is not there; mend "references"`);
      }
      all.add(reference);
    }
  }
  if (all.size === 1) return () => nearest;
  const [, ...references] = all;
  const matchers = [...references, nearest]
    .map((path) => ({ path, includes: matcherOf(readTsconfig(path)) }));
  return (script) => matchers.find(({ includes }) => includes(script))?.path;
}

/** Whether a change of this file may change how the project is built. */
export function isSettingsFile(path: string): boolean {
  const name = basename(path);
  return ENV_FILES.includes(name) ||
    /^(deno\.jsonc?|package\.json|[jt]sconfig.*\.json|import_map\.json)$/.test(name);
}

/** A Deno project's `compilerOptions`, over those of its workspace, as the text of a tsconfig.json. */
export function tsconfigOf({ denoConfig }: Project): string | undefined {
  if (!denoConfig) return;
  const compilerOptions: Record<string, unknown> = Object.assign(
    {},
    ...denoConfigsFor(denoConfig).map((path) => readJsonc(path).compilerOptions),
  );
  // That transform is Deno's own, and the same runtime serves the standard one.
  if (compilerOptions.jsx === "precompile") compilerOptions.jsx = "react-jsx";
  return JSON.stringify({ compilerOptions });
}

/** What the passes have to know of `compilerOptions`. */
interface ScriptSettings {
  jsx?: string;
  jsxImportSource?: string;
  experimentalDecorators?: boolean;
}

/** The settings that a script may be compiled by: those of deno.json, then those of its tsconfig.json. */
export function compilerOptionsFor(script: string, project: Project): ScriptSettings[] {
  const fromDeno = JSON.parse(tsconfigOf(project) ?? "{}").compilerOptions ?? {};
  try {
    const tsconfig = new Tsconfigs(project.root).of(script);
    return [fromDeno, (tsconfig && readTsconfig(tsconfig).config.compilerOptions) || {}];
  } catch {
    // Settings that cannot be read are the bundler's to report, or to pass over.
    return [fromDeno];
  }
}
