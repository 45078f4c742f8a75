import { execFile } from "node:child_process";
import { promisify, stripVTControlCharacters } from "node:util";
import { CliError } from "../errors.ts";
import { cached } from "../maps.ts";
import { IS_DENO } from "../project.ts";
import process from "node:process";

/** The path of the `deno` executable. */
export const DENO: string = IS_DENO ? process.execPath : "deno";
export const NO_DENO = "This project has a deno.json and no package.json, so it needs deno on PATH";
/** What Deno appends to a remote module in its cache. */
export const CACHE_FOOTER: RegExp = /\n\/\/ denoCacheMetadata=.*$/;

/** A module, as `deno info --json` describes it. */
export interface DenoModule {
  specifier: string;
  error?: string;
  /** Where a remote module is cached. */
  local?: string;
  mediaType?: string;
  npmPackage?: string;
  dependencies?: { specifier: string; code?: Resolution; type?: Resolution }[];
}

export interface Resolution {
  specifier?: string;
  error?: string;
}

export interface NpmPackage {
  name: string;
  /** Their keys in `packages`. */
  dependencies: string[];
  localPath?: string;
}

/** A project's module graph, from `deno info`. Deno does the resolving, and the fetching too. */
export class DenoGraph {
  readonly packages: Map<string, NpmPackage> = new Map();
  #modules = new Map<string, DenoModule>();
  #redirects = new Map<string, string>();
  #asked = new Map<string, Promise<void>>();

  /** `flags` are further ones for `deno info`, and `signal` ends it. */
  constructor(
    private root: string,
    private config: string,
    private flags: string[] = [],
    private signal?: AbortSignal,
  ) {}

  /** Lets Deno be asked again about what is not known, since files may have changed. */
  allowQuestions(): void {
    this.#asked.clear();
  }

  module(url: string): DenoModule | undefined {
    const next = this.#redirects.get(url);
    return next && next !== url ? this.module(next) : this.#modules.get(url);
  }

  /** The module that `specifier` names in the module at `importer`, or in the project at large. */
  async resolve(specifier: string, importer: string | undefined): Promise<DenoModule> {
    // An import that a compiler or a plugin added is in no file, so it gets a module of its own.
    const probe = `data:text/javascript,${
      encodeURIComponent(`import ${JSON.stringify(specifier)}`)
    }`;
    let problem = "Deno does not know it";
    for (const from of importer ? [importer, probe] : [probe]) {
      if (!this.target(specifier, from)?.specifier) await this.ask(from);
      const target = this.target(specifier, from);
      if (target?.specifier) {
        return this.module(target.specifier) ?? { specifier: target.specifier };
      }
      if (!target?.error) continue;
      problem = target.error;
      break;
    }
    throw new CliError(`Could not resolve "${specifier}": ${firstLine(problem)}`);
  }

  /** What is known so far of an import. */
  target(specifier: string, from: string): Resolution | undefined {
    const found = this.module(from)?.dependencies?.find((one) => one.specifier === specifier);
    return found?.code ?? found?.type;
  }

  /** Learns of the module at `url`, and of all that it imports. */
  ask(url: string): Promise<void> {
    return cached(this.#asked, url, () => this.#info(url));
  }

  async #info(url: string): Promise<void> {
    const flags = ["--config", this.config, ...this.flags, ...importPermission()];
    const { stdout } = await promisify(execFile)(
      DENO,
      ["info", "--json", "--quiet", ...flags, url],
      { cwd: this.root, maxBuffer: Infinity, signal: this.signal },
    ).catch((cause) => {
      throw new CliError(
        cause.code === "ENOENT" ? NO_DENO : firstLine(cause.stderr || cause.message),
        { cause },
      );
    });
    const { modules, redirects, npmPackages = {} } = JSON.parse(stdout);
    for (const module of modules) this.#modules.set(module.specifier, module);
    for (const from in redirects) this.#redirects.set(from, redirects[from]);
    for (const key in npmPackages) this.packages.set(key, npmPackages[key]);
  }
}

/** Deno may import from any host only if the user has let this command do so. */
export function importPermission(): string[] {
  const state = Reflect.get(globalThis, "Deno")?.permissions.querySync({ name: "import" }).state;
  return state === "granted" ? ["--allow-import"] : [];
}

export function firstLine(output: string): string {
  return stripVTControlCharacters(output).trim().replace(/^error: /, "").split("\n")[0];
}
