// The checker gets a copy of the project's scripts, with the checks of their templates in them.
// All are copied, since a class that was there twice would be two types.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { isInside, pathFrom } from "../project/project.ts";
import type { Checker } from "./checkers/checker.ts";
import { type Code, copyOf, type Explain, Output, standsFor } from "./code/code.ts";
import type { Paths } from "./elements/instances.ts";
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

  constructor(sources: Sources, scratch: string, checker: Checker) {
    this.#sources = sources;
    this.#scratch = scratch;
    this.#checker = checker;
  }

  /** Global declarations stay where they are, since the settings may name them there. */
  isCopied({ isOwn, name, module }: Script): boolean {
    if (!isOwn || !/\.d\.m?ts$/.test(name)) return isOwn;
    const isNamed = this.#sources.settings.options.types?.some((path) => name.startsWith(path));
    return !isNamed &&
      !!module?.program.body.some(({ type }: { type: string }) => /^(Im|Ex)port/.test(type));
  }

  /** Where the checker finds a script. */
  pathOf(script: Script): string {
    const { root } = this.#sources.project;
    return this.isCopied(script) ? join(this.#scratch, relative(root, script.name)) : script.name;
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
    const { root } = this.#sources.project;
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
    const staysInside = isInside(this.#scratch, resolve(from, specifier)) && isInside(root, meant);
    if (staysInside && (isCopy || !(path || folder))) return;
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
      if (specifier) all.push({ ...link, code: standsFor(spot, specifier, explain) });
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
