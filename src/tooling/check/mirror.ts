// The checker gets a copy of the project's scripts, with the checks of their templates in them.
// All are copied, since a class that was there twice would be two types.
import { copyFileSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Node } from "../compiler/syntax.ts";
import { isInside, pathFrom } from "../project/project.ts";
import type { Checker } from "./checkers/checker.ts";
import { type Code, copyOf, type Explain, Output, standsFor } from "./code/code.ts";
import type { Paths } from "./elements/instances.ts";
import { add } from "./elements/lists.ts";
import { isRelative } from "./sources/resolve.ts";
import { hasPragma, isInline, isJavaScript, type Link, type Script } from "./sources/script.ts";
import type { Sources } from "./sources/sources.ts";

/** Puts `code` in place of a stretch of a script. Those at one offset go by their `order`. */
export interface Change {
  start: number;
  end?: number;
  order?: number;
  code: Code;
}

/** What the generated code of a script is. */
export interface Changes {
  changes: Change[];
  /** Statements for its end. */
  ending: Code[];
}

/** A type that depends on itself, as it may only do through the calls around a template's values. */
const CIRCULAR = [7022, 7023, 7024];
const NOTHING = "__nothing.ts";

export class Mirror implements Paths {
  /** By path. */
  readonly outputs: Map<string, { output: Output; script?: Script }> = new Map();
  #sources: Sources;
  #scratch: string;
  #checker: Checker;
  #copies = new Map<Script, string>();

  constructor(sources: Sources, scratch: string, checker: Checker) {
    this.#sources = sources;
    this.#scratch = scratch;
    this.#checker = checker;
    this.#placeCopies();
  }

  /** Global declarations stay where they are if they can, since the settings may name them there. */
  #needsCopy({ isOwn, name, module, links }: Script): boolean {
    if (!isOwn || !/\.d\.m?ts$/.test(name)) return isOwn;
    const isModule = module?.program.body.some(({ type }: Node) => /^(Im|Ex)port/.test(type));
    return !this.#isNamed(name) && (isModule || links.length > 0);
  }

  #isNamed(name: string): boolean {
    return !!this.#sources.settings.options.types?.some((path) => name.startsWith(path));
  }

  /** Also places the copies of the scripts elsewhere that import one of the project's. */
  #placeCopies(): void {
    const { scripts, project: { root } } = this.#sources;
    const importers = new Map<Script, Script[]>();
    for (const script of scripts) {
      if (this.#needsCopy(script)) {
        this.#copies.set(script, join(this.#scratch, relative(root, script.name)));
      }
      if (script.isOwn || this.#isNamed(script.name)) continue;
      for (const target of script.targets.values()) {
        if (target.script) add(importers, target.script, script);
      }
    }
    for (const copied of this.#copies.keys()) {
      for (const script of importers.get(copied) ?? []) {
        const path = join(
          this.#scratch,
          "__elsewhere",
          `${this.#copies.size}`,
          basename(script.name),
        );
        if (!this.#copies.has(script)) this.#copies.set(script, path);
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
    for (const folder of this.#sources.innerPackages) {
      const copy = join(this.#scratch, relative(this.#sources.project.root, folder));
      const [manifest, installed] = ["package.json", "node_modules"].map((name) =>
        join(folder, name)
      );
      mkdirSync(copy, { recursive: true });
      if (existsSync(manifest)) copyFileSync(manifest, join(copy, "package.json"));
      if (existsSync(installed)) symlinkSync(installed, join(copy, "node_modules"), "junction");
    }
  }

  specifierOf(script: Script): string {
    return this.#specifier(this.#scratch, this.pathOf(script));
  }

  isTyped(script: Script): boolean {
    const { checkJs } = this.#sources.settings.options;
    if (isInline(script) || hasPragma(script, "@ts-nocheck")) return false;
    return !isJavaScript(script) || checkJs || hasPragma(script, "@ts-check");
  }

  #specifier(from: string, path: string): string {
    return `./${pathFrom(from, this.#checker.nameInImport(path))}`;
  }

  /** The specifier that leads the copy of `script` to what `link` means, if that is another. */
  #redirect({ specifier }: Link, script: Script): string | undefined {
    const from = dirname(this.pathOf(script));
    const { script: target, path, folder } = script.targets.get(specifier)!;
    const isCopy = target && this.isCopied(target);
    if (!isRelative(specifier)) {
      if (isCopy) return this.#specifier(from, this.pathOf(target));
      // Nothing is reported of such a script, and Deno would fetch this.
      const isNeedless = /^https?:/.test(specifier) && !this.isTyped(script);
      return isNeedless ? this.#specifier(from, join(this.#scratch, NOTHING)) : undefined;
    }
    const meant = resolve(dirname(script.name), specifier);
    const staysInside = script.isOwn && isInside(this.#scratch, resolve(from, specifier));
    if (staysInside && (isCopy ? target.isOwn : !path && !folder)) return;
    return isCopy ? this.#specifier(from, this.pathOf(target)) : `./${pathFrom(from, meant)}`;
  }

  writeScript(script: Script, { changes, ending }: Changes): void {
    const isTyped = this.isTyped(script);
    const hasChecks = changes.length > 0 || ending.length > 0;
    const explain: Explain = (fault) => {
      const isMuted = isTyped
        ? changes.length && CIRCULAR.includes(fault.code)
        : hasChecks || isInline(script);
      return isMuted ? undefined : fault;
    };
    const all = [...changes];
    for (const link of script.links) {
      const specifier = this.#redirect(link, script);
      const spot = { file: script, at: link.start };
      const isReplaced = changes.some(({ start, end = start }) =>
        start < link.start && link.end < end
      );
      if (specifier && !isReplaced) {
        all.push({ ...link, code: standsFor(spot, specifier, explain) });
      }
    }
    if (hasChecks && !isTyped) {
      all.push({
        start: /^(#!.*\n)?/.exec(script.text)![0].length,
        order: -Infinity,
        code: "// @ts-check\n",
      });
    }
    all.sort((a, b) => a.start - b.start || (a.order ?? 0) - (b.order ?? 0));
    let done = 0;
    const code = all.map(({ start, end = start, code }) => {
      const kept = copyOf({ file: script, at: done }, start, explain);
      done = end;
      return [kept, code];
    });
    const rest = copyOf({ file: script, at: done }, script.text.length, explain);
    this.write(this.pathOf(script), [code, rest, ending.map((one) => ["\n;\n", one])], script);
  }

  /** Writes a module that exports nothing in place of a script. */
  writeEmpty(script: Script | undefined): void {
    this.write(script ? this.pathOf(script) : NOTHING, "export {};\n");
  }

  /** `name` is a path, or starts in the copy's folder. Gives the path. */
  write(name: string, code: Code, script?: Script): string {
    const path = resolve(this.#scratch, name);
    const output = new Output(code);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, output.text);
    this.outputs.set(path, { output, script });
    return path;
  }
}
