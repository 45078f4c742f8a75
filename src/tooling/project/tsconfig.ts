// Which tsconfig.json a script is compiled by. That is the nearest one, unless it leaves the script
// to one of its `references`, as `tsc -b` has it.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createFilesMatcher, parseTsconfig, type TsConfigResult } from "get-tsconfig";
import { CliError } from "./errors.ts";
import { isAside, SOURCES } from "./layout.ts";
import { isFile } from "./page.ts";
import { foldersUpFrom, readJsonc } from "./project.ts";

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

/** Gives a test of whether `files`, `include` and `exclude` take a file in. */
export function matcherOf({ path, config }: TsConfigResult): (file: string) => boolean {
  const matches = createFilesMatcher({ path: path.replaceAll("\\", "/"), config }, true);
  return (file) => !!matches(file.replaceAll("\\", "/"));
}

/** The path of a tsconfig.json, if it takes a script in. */
type Claim = (script: string) => string | undefined;

/** A project's tsconfig.json files. It reads each once, so it is for one state of them. */
export class Tsconfigs {
  /** That of the project's sources, which also holds for a script that no other takes in. */
  readonly main: string | undefined;
  #claims = new Map<string, Claim>();

  constructor(root: string) {
    const nearest = nearestTo(root);
    const sources = join(root, SOURCES);
    const names = nearest && referencesOf(nearest).length && existsSync(sources)
      ? readdirSync(sources, { recursive: true, encoding: "utf8" })
      : [];
    const script = names.filter((name) => !isAside(name)).sort().map((name) => join(sources, name))
      .find((path) => this.#claimOf(nearest!)(path));
    this.main = script ? this.#claimOf(nearest!)(script) : nearest;
  }

  of(script: string): string | undefined {
    const nearest = nearestTo(dirname(script));
    return (nearest && this.#claimOf(nearest)(script)) ?? this.main;
  }

  #claimOf(nearest: string): Claim {
    if (!this.#claims.has(nearest)) this.#claims.set(nearest, claimOf(nearest));
    return this.#claims.get(nearest)!;
  }
}

function nearestTo(folder: string): string | undefined {
  return foldersUpFrom(folder).map(tsconfigIn).find(Boolean);
}

function claimOf(nearest: string): Claim {
  const all = new Set([nearest]);
  for (const path of all) {
    for (const reference of referencesOf(path)) {
      if (isFile(reference)) all.add(reference);
      else {throw new CliError(
          `${path} refers to ${reference}, which is not there; mend "references"`,
        );}
    }
  }
  if (all.size === 1) return () => nearest;
  const [, ...references] = all;
  const matchers = [...references, nearest]
    .map((path) => ({ path, takesIn: matcherOf(readTsconfig(path)) }));
  return (script) => matchers.find(({ takesIn }) => takesIn(script))?.path;
}
