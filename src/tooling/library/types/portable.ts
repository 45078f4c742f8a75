// Makes the declarations that a checker wrote fit for another machine and another resolver.
import { readFileSync } from "node:fs";
import { basename, dirname, join, parse, posix, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fileAt, isMortise, isRelative } from "../../check/sources/resolve.ts";
import { contentsOf, type Link } from "../../check/sources/script.ts";
import { SCRIPT } from "../../compiler/scripts.ts";
import { applyEdits, type Edit } from "../../project/edits.ts";
import { isInstalled } from "../../project/layout.ts";
import { NAME } from "../../project/own_package.ts";
import { isFile } from "../../project/page.ts";
import {
  denoConfigIn,
  foldersUpFrom,
  isInside,
  pathFrom,
  readJsonc,
} from "../../project/project.ts";
import { packageSpecifier } from "../externals.ts";

const FOLDER = "source";
/** An entry of Mortise, in its source or in its npm package. */
const ENTRY = /(?:^|\/)(?:src\/(ui|view|server|testing)\/)?mod\.(d\.)?ts$/;

/** An inferred type may name these, which Mortise installs and the library does not. */
const BENEATH = /^(lit-html|@preact\/signals-core)\b/;

export class Portable {
  /** By their paths from the modules. */
  readonly files: Map<string, string> = new Map();
  /** The scripts that have no declarations. */
  readonly missing: string[] = [];
  #scratch: string;
  #output: string;
  #specifiers = new Map<string, string>();

  /** `output` has each script's declarations under its whole path. */
  constructor(scratch: string, output: string) {
    this.#scratch = scratch;
    this.#output = output;
  }

  /** Takes in a script's declarations with all that they import. Gives the modules' name for them. */
  add(script: string): string {
    if (this.#specifiers.has(script)) return this.#specifiers.get(script)!;
    const place = isInside(this.#scratch, script)
      ? pathFrom(this.#scratch, script)
      : `__elsewhere/_${this.#specifiers.size}/${basename(script)}`;
    const stem = `${FOLDER}/${place.replace(/(\.d)?\.m?[jt]sx?$/, "")}`;
    this.#specifiers.set(script, `./${stem}.js`);
    const written = /\.d\.m?ts$/.test(script)
      ? script
      : join(this.#output, relative(parse(script).root, script)).replace(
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

  #edit(link: Link, importer: string, stem: string): Edit | undefined {
    const { specifier, statement } = link;
    const path = specifier.startsWith("file:")
      ? fileURLToPath(specifier)
      : isRelative(specifier)
      ? resolve(dirname(importer), specifier)
      : undefined;
    if (statement?.type === "TSImportType" && BENEATH.test(specifier)) {
      const isPassedOn = /^(TemplateResult|(Readonly)?Signal)$/.test(statement.qualifier?.name);
      return isPassedOn ? { ...link, text: NAME } : { ...statement, text: "any" };
    }
    if (!path && !/^https?:/.test(specifier)) return { ...link, text: packageSpecifier(specifier) };
    const script = path && fileAt(path);
    const entry = mortiseEntry(script || specifier);
    if (entry) return { ...link, text: entry };
    if (
      script && SCRIPT.test(script) && (isInside(this.#scratch, script) || !isOfPackage(script))
    ) {
      const way = posix.relative(posix.dirname(stem), this.add(script));
      return { ...link, text: way.startsWith("../") ? way : `./${way}` };
    }
    // No other machine has this file, be it a style sheet or the inside of a package.
    if (/^TS(ImportType|TypeQuery)$/.test(statement?.type ?? "")) {
      return { ...statement!, text: "any" };
    }
    return statement?.specifiers?.length === 0 ? { ...statement, text: "" } : undefined;
  }
}

/** The folder of the copy of Mortise that a file is in. */
function mortiseAround(path: string): string | undefined {
  return foldersUpFrom(dirname(path)).find((folder) => {
    const config = [denoConfigIn(folder), join(folder, "package.json")].find((one) =>
      one && isFile(one)
    );
    return config && readJsonc<{ name?: string }>(config).name === NAME;
  });
}

function mortiseEntry(address: string): string | undefined {
  const isUrl = /^https?:/.test(address);
  const home = isUrl ? undefined : mortiseAround(address);
  if (!home && !(isUrl && isMortise(address))) return;
  const inside = home ? pathFrom(home, address) : address.replace(/.*@mortise\/core\/[^/]+\//, "");
  const match = ENTRY.exec(inside);
  const isEntry = match && /^((npm\/)?esm)?$/.test(inside.slice(0, match.index));
  return isEntry ? [NAME, match[1]].filter(Boolean).join("/") : undefined;
}

/** Deno keeps the packages of npm in its cache, under the name of their registry. */
function isOfPackage(path: string): boolean {
  const isCached = /[\\/]npm[\\/].+[\\/]\d+\.\d+\.\d+[^\\/]*[\\/]/.test(path);
  return isInstalled(path) || isCached || !!mortiseAround(path);
}
