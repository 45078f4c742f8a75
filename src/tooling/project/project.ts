import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { decodeUtf8 } from "../../services/utf8.ts";
import { CliError } from "./errors.ts";

/** The user's project. */
export interface Project {
  /** The folder that holds index.html, as a real path. */
  root: string;
  /** Its deno.json, if Deno resolves its imports. Otherwise they come from Node's folders. */
  denoConfig: string | undefined;
}

export const IS_DENO: boolean = "Deno" in globalThis;

export function openProject(folder = "."): Project {
  if (!existsSync(folder)) throw new CliError(`There is no folder ${folder}`);
  if (!statSync(folder).isDirectory()) {
    throw new CliError(`${folder} is a file; give the folder that holds index.html`);
  }
  const root = realpathSync(folder);
  for (const at of foldersUpFrom(root)) {
    const denoConfig = denoConfigIn(at);
    if (existsSync(join(at, "package.json"))) {
      return { root, denoConfig: IS_DENO ? denoConfig : undefined };
    }
    if (denoConfig) return { root, denoConfig };
  }
  return { root, denoConfig: undefined };
}

/** Whether `path` is `folder` or lies below it. It does not follow links. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The relative path from `folder` to `path`, with forward slashes. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** Reads a text file. If it is not UTF-8, the error names it by its path from `root`. */
export function readUtf8(path: string, root = "."): string {
  const bytes = readFileSync(path);
  try {
    return decodeUtf8(bytes, pathFrom(root, path));
  } catch (cause) {
    throw new CliError((cause as Error).message, { cause });
  }
}

/** Percent-decodes a URL's path. It gives `undefined` if the encoding is broken. */
export function decodePath(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return;
  }
}

/** Reads JSON that may have comments and trailing commas. */
export function readJsonc<T = Record<string, object | undefined>>(path: string): T {
  const text = readUtf8(path);
  const errors: ParseError[] = [];
  const value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (!errors.length) return value ?? {};
  const line = text.slice(0, errors[0].offset).split("\n").length;
  const fault = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&").toLowerCase();
  throw new CliError(`Cannot read ${path}:${line}: ${fault}`);
}

export function denoConfigIn(folder: string): string | undefined {
  return ["deno.json", "deno.jsonc"].map((name) => join(folder, name)).find(existsSync);
}

/** The deno.json of a project's workspace, if it is in one, and then its own. */
export function denoConfigsFor(denoConfig: string): string[] {
  const workspace = foldersUpFrom(dirname(denoConfig)).slice(1).map(denoConfigIn)
    .find((path) => path && readJsonc(path).workspace);
  return workspace ? [workspace, denoConfig] : [denoConfig];
}

export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}
