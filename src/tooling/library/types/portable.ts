// Makes the declarations that a checker wrote fit for another machine and another resolver.
import { readFileSync } from "node:fs";
import { basename, dirname, join, parse, posix, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fileAt, isRelative } from "../../check/sources/resolve.ts";
import { contentsOf, type ImportLink, specifiersOf } from "../../check/sources/script.ts";
import type { Sources } from "../../check/sources/sources.ts";
import { SCRIPT } from "../../project/layout.ts";
import { is, nameOf } from "../../compiler/syntax.ts";
import { applyEdits, type Edit } from "../../project/edits.ts";
import { NAME } from "../../project/own_package.ts";
import { isFile, isInside, pathFrom } from "../../project/project.ts";
import { listedIn, packageSpecifier } from "../externals.ts";
import { isInsideMortise, isOfPackage, mortiseEntry, PUBLIC_TYPES } from "./mortise_types.ts";

const FOLDER = "source";

/** Collects the declaration files of a library, with each import rewritten so that it resolves there. */
export class PortableDeclarations {
  /** By their paths from the modules. */
  readonly files: Map<string, string> = new Map();
  /** The scripts that have no declarations. */
  readonly missing: string[] = [];
  /** The packages that the declarations import, and that the library's users will not have. */
  readonly unlisted: Set<string> = new Set();
  #isListed: (specifier: string) => boolean;
  /** Where the specifiers lead that name source outside the project. */
  #aliases = new Map<string, string>();
  #specifiers = new Map<string, string>();

  /** `output` has each script's declarations under its whole path. */
  constructor({ project, scripts }: Sources, readonly scratch: string, readonly output: string) {
    this.#isListed = listedIn(project.root);
    for (const [specifier, { script }] of scripts.flatMap(({ targets }) => [...targets])) {
      if (script && !script.isOwn) this.#aliases.set(specifier, script.path);
    }
  }

  /** Adds a script's declarations and all that they import. Gives the specifier for them, from the modules. */
  add(script: string): string {
    if (this.#specifiers.has(script)) return this.#specifiers.get(script)!;
    const place = isInside(this.scratch, script)
      ? pathFrom(this.scratch, script)
      : `__elsewhere/_${this.#specifiers.size}/${basename(script)}`;
    const stem = `${FOLDER}/${place.replace(/(\.d)?\.m?[jt]sx?$/, "")}`;
    this.#specifiers.set(script, `./${stem}.js`);
    const written = /\.d\.m?ts$/.test(script)
      ? script
      : join(this.output, relative(parse(script).root, script)).replace(
        /\.(m?)[jt]sx?$/,
        ".d.$1ts",
      );
    if (isFile(written)) {
      const text = readFileSync(written, "utf8").replace(
        /^\/\/\/ <(amd-module|reference path).*\r?\n/gm,
        "",
      );
      const edits = contentsOf("a.d.ts", text, new Map()).links.flatMap((link) =>
        this.#edit(link, script, stem) ?? []
      );
      this.files.set(`${stem}.d.ts`, applyEdits(text, edits));
    } else this.missing.push(place);
    return `./${stem}.js`;
  }

  /** Whether the declarations of this script, by its path from the root, are among the files. */
  has(path: string): boolean {
    return this.#specifiers.has(join(this.scratch, path));
  }

  #edit(link: ImportLink, importer: string, stem: string): Edit | undefined {
    const { specifier, statement } = link;
    const path = this.#pathOf(specifier, importer);
    const address = path ?? specifier;
    const isInferred = is(statement, "TSImportType", "TSTypeQuery");
    const isOwn = !!path && isInside(this.scratch, path);
    const entry = !isOwn && (path || /^https?:/.test(specifier)) && mortiseEntry(address);
    if (entry) return { ...link, text: entry };
    if (isInferred && !isOwn && isInsideMortise(address)) {
      const isPublic = "qualifier" in statement &&
        PUBLIC_TYPES.includes(nameOf(statement.qualifier) ?? "");
      return isPublic ? { ...link, text: NAME } : { ...statement, text: "any" };
    }
    if (path && SCRIPT.test(path) && isFile(path) && (isOwn || !isOfPackage(path))) {
      const to = posix.relative(posix.dirname(stem), this.add(path));
      return { ...link, text: to.startsWith("../") ? to : `./${to}` };
    }
    const isForEffect = !!statement && specifiersOf(link)?.length === 0;
    if (!path && !isRelative(specifier) && !/^https?:/.test(specifier)) {
      const text = packageSpecifier(specifier);
      if (this.#isListed(text)) return { ...link, text };
      if (!isForEffect) this.unlisted.add(text);
    }
    // No other machine has this, be it a style sheet or the inside of a package.
    if (isInferred) return { ...statement, text: "any" };
    return isForEffect ? { ...statement, text: "" } : undefined;
  }

  #pathOf(specifier: string, importer: string): string | undefined {
    if (specifier.startsWith("file:")) return fileURLToPath(specifier);
    const meant = resolve(dirname(importer), specifier);
    if (isRelative(specifier)) return fileAt(meant) ?? meant;
    return this.#isListed(packageSpecifier(specifier)) ? undefined : this.#aliases.get(specifier);
  }
}
