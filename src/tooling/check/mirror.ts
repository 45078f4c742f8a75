// The folder that `mortise check` gives to the type checker: a copy of the project's tree, in which
// each script is its generated code. Scripts with no templates are copied too, because a class that
// could be reached both as the original and as the copy would be two types. Imports that would leave
// the folder by mistake, or miss it, are redirected.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { isInside, pathFrom } from "../project/project.ts";
import type { Checker } from "./checkers/checker.ts";
import { MappedCode } from "./code/code.ts";
import type { Layout } from "./code/rewrite.ts";
import { add, cached } from "./maps.ts";
import { isRelative } from "./sources/resolve.ts";
import type { ImportLink, Script } from "./sources/script.ts";
import type { Sources } from "./sources/sources.ts";

const NOTHING = "__nothing.ts";

export class Mirror implements Layout {
  /** By path. */
  readonly outputs: Map<string, { output: MappedCode; script?: Script }> = new Map();
  #checker: Checker;
  #copies = new Map<Script, string>();
  #madeFolders = new Map<string, unknown>();

  constructor(readonly sources: Sources, readonly scratch: string, checker: Checker) {
    this.#checker = checker;
    this.#placeCopies();
  }

  /** A global .d.ts stays in place if it can: the settings may load the original, and a copy would clash. */
  #needsCopy({ isOwn, name, module, links }: Script): boolean {
    if (!isOwn || !/\.d\.m?ts$/.test(name)) return isOwn;
    const isModule = module?.program.body.some(({ type }) => /^(Im|Ex)port/.test(type));
    return !this.#isInTypesOption(name) && (isModule || links.length > 0);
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

  isCopied(script: Script): boolean {
    return this.#copies.has(script);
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
    return `./${pathFrom(from, this.#checker.nameInImport(path))}`;
  }

  redirect({ specifier }: ImportLink, script: Script): string | undefined {
    const from = dirname(this.pathOf(script));
    const { script: target, path, folder } = script.targets.get(specifier)!;
    const isCopy = target && this.isCopied(target);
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

  /** Writes a module that exports nothing, in place of a script or else of the unneeded imports. */
  writeEmpty(script: Script | undefined): void {
    this.write(script ? this.pathOf(script) : NOTHING, new MappedCode("export {};\n"));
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
