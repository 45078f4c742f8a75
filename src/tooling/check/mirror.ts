// The folder that `mortise check` gives to the type checker: a copy of the project's tree, in which
// each script is its generated code. Scripts with no templates are copied too, because a class that
// could be reached both as the original and as the copy would be two types. Imports that would leave
// the folder by mistake, or miss it, are redirected.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { makeSlot, withScratch } from "../project/output/scratch.ts";
import type { Page } from "../project/page.ts";
import { isInside, pathFrom } from "../project/project.ts";
import type { Checker } from "./checkers/checker.ts";
import { deno } from "./checkers/deno.ts";
import { typeScript } from "./checkers/typescript.ts";
import { MappedCode } from "./code/code.ts";
import type { Layout } from "./code/rewrite.ts";
import { add, cached } from "../project/maps.ts";
import { isRelative } from "./sources/resolve.ts";
import { type ContentsCache, type ImportLink, isModule, type Script } from "./sources/script.ts";
import type { ProjectPart } from "./sources/settings.ts";
import { readSources, type Sources } from "./sources/sources.ts";

const NOTHING = "__nothing.ts";

/** How long a check runs before it lets the event loop do other work. */
const SLICE_MS = 10;

export interface CheckOptions {
  /** Aborts the check, which then rejects. */
  signal?: AbortSignal;
  /** What earlier checks of this project have read. */
  cache?: ContentsCache;
  /** Runs the type checker at a low priority. */
  isInBackground?: boolean;
}

/** Reads the sources, and gives `use` a folder for their copies, which is removed afterwards. */
export function withMirror<T>(
  part: ProjectPart,
  page: Page | undefined,
  { signal: given, cache = new Map(), isInBackground }: CheckOptions,
  use: (mirror: Mirror, pause: () => Promise<void>) => Promise<T>,
): Promise<T> {
  return withScratch(part.project.root, makeSlot, async (scratch, ending) => {
    const signal = given ? AbortSignal.any([ending, given]) : ending;
    let sliceEnd = 0;
    async function pause(): Promise<void> {
      if (performance.now() < sliceEnd) return;
      await setImmediate();
      signal.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    }
    const checkerFor = part.project.denoConfig ? deno : typeScript;
    const checker = checkerFor(part, { scratch, signal, isInBackground });
    const sources = await readSources(part, page, { resolve: checker.resolver(), cache, pause });
    const mirror = new Mirror(sources, scratch, checker);
    mirror.linkPackages();
    mirror.writeEmpty(NOTHING);
    return await use(mirror, pause);
  });
}

export class Mirror implements Layout {
  /** By path. */
  readonly outputs: Map<string, { output: MappedCode; script?: Script }> = new Map();
  #copies = new Map<Script, string>();
  #madeFolders = new Map<string, unknown>();

  constructor(readonly sources: Sources, readonly scratch: string, readonly checker: Checker) {
    this.#placeCopies();
  }

  /** A global .d.ts stays in place if it can: the settings may load the original, and a copy would clash. */
  #needsCopy(script: Script): boolean {
    const { isOwn, name, links } = script;
    if (!isOwn || !/\.d\.m?ts$/.test(name)) return isOwn;
    return !this.#isInTypesOption(name) && (isModule(script) || links.length > 0);
  }

  #isInTypesOption(name: string): boolean {
    return !!this.sources.settings.options.types?.some((path) => name.startsWith(path));
  }

  /** A script outside the project is copied too if it imports a copied one, so that it gets the copy. */
  #placeCopies(): void {
    const { scripts, project: { root } } = this.sources;
    const importers = new Map<Script, Script[]>();
    for (const script of scripts) {
      if (this.#needsCopy(script)) {
        this.#copies.set(script, join(this.scratch, relative(root, script.name)));
      }
      if (script.isOwn || this.#isInTypesOption(script.name)) continue;
      for (const target of script.targets.values()) {
        if (target.script) add(importers, target.script, script);
      }
    }
    for (const copied of this.#copies.keys()) {
      for (const script of importers.get(copied) ?? []) {
        const folder = createHash("sha256").update(dirname(script.name)).digest("hex").slice(0, 12);
        this.#copies.set(script, join(this.scratch, "__elsewhere", folder, basename(script.name)));
      }
    }
  }

  get copied(): Script[] {
    return this.sources.scripts.filter((script) => this.#copies.has(script));
  }

  /** Where the checker finds a script. */
  pathOf(script: Script): string {
    return this.#copies.get(script) ?? script.name;
  }

  /** Lets the copy of an inner package find what that package has installed. */
  linkPackages(): void {
    for (const folder of this.sources.innerPackages) {
      const copy = join(this.scratch, relative(this.sources.project.root, folder));
      const [manifest, installed] = ["package.json", "node_modules"].map((name) =>
        join(folder, name)
      );
      mkdirSync(copy, { recursive: true });
      if (existsSync(manifest)) copyFileSync(manifest, join(copy, "package.json"));
      if (existsSync(installed)) symlinkSync(installed, join(copy, "node_modules"), "junction");
    }
  }

  specifierOf(script: Script, importer: Script | undefined): string {
    const from = importer ? dirname(this.pathOf(importer)) : this.scratch;
    return this.#specifier(from, this.pathOf(script));
  }

  #specifier(from: string, path: string): string {
    return `./${pathFrom(from, this.checker.nameInImport(path))}`;
  }

  redirect({ specifier }: ImportLink, script: Script): string | undefined {
    const from = dirname(this.pathOf(script));
    const { script: target, path, folder } = script.targets.get(specifier)!;
    const isCopy = target && this.#copies.has(target);
    if (!isRelative(specifier)) {
      if (isCopy) return this.#specifier(from, this.pathOf(target));
      // The types of such a script are not checked, so spare Deno the download.
      const isNeedless = /^https?:/.test(specifier) && !script.isTyped;
      return isNeedless ? this.#specifier(from, join(this.scratch, NOTHING)) : undefined;
    }
    const meant = resolve(dirname(script.name), specifier);
    const staysInside = script.isOwn && isInside(this.scratch, resolve(from, specifier));
    if (staysInside && (isCopy ? target.isOwn : !path && !folder)) return;
    return isCopy ? this.#specifier(from, this.pathOf(target)) : `./${pathFrom(from, meant)}`;
  }

  /** Writes a module that exports nothing. */
  writeEmpty(path: string): void {
    this.write(path, new MappedCode("export {};\n"));
  }

  /** Writes the copy of a script, or a file of ours by its name in the folder. Gives the path. */
  write(file: Script | string, output: MappedCode): string {
    const script = typeof file === "string" ? undefined : file;
    const path = typeof file === "string" ? resolve(this.scratch, file) : this.pathOf(file);
    cached(this.#madeFolders, dirname(path), (folder) => mkdirSync(folder, { recursive: true }));
    writeFileSync(path, output.text);
    this.outputs.set(path, { output, script });
    return path;
  }
}
