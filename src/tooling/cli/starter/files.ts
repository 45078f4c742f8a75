import {
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { CliError } from "../../project/errors.ts";

/** Texts by their paths. */
export type Files = Record<string, string>;

/** A file's text, without the indentation that it has in the source. */
export function text(strings: TemplateStringsArray, ...values: string[]): string {
  const [indent] = /^\n */.exec(strings[0])!;
  const raw = strings.map((part) => part.replaceAll(indent, "\n"));
  return `${String.raw({ raw }, ...values).trim()}\n`;
}

export function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** What is in the way of a new file at `path`: anything there, or a file where a folder must be. */
function obstacleTo(path: string, isFolder = false): string | undefined {
  const above = dirname(path) === path ? undefined : obstacleTo(dirname(path), true);
  if (above || !lstatSync(path, { throwIfNoEntry: false })) return above;
  return isFolder && statSync(path, { throwIfNoEntry: false })?.isDirectory() ? undefined : path;
}

/** Writes all of `files` into `folder`, or none if one is there already or cannot be written. */
export function writeNew(folder: string, files: Files, wayOut: string): void {
  const taken = new Set(Object.keys(files).flatMap((name) => obstacleTo(join(folder, name)) ?? []));
  if (taken.size) {
    const verb = taken.size > 1 ? "exist" : "exists";
    throw new CliError(
      `${[...taken].join(", ")} already ${verb}, so nothing was written; ${wayOut}`,
    );
  }
  const undo: Undo = [];
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    try {
      makeFolder(dirname(path), undo);
      closeSync(openSync(path, "wx"));
      undo.unshift(() => unlinkSync(path));
      writeFileSync(path, content);
    } catch (error) {
      for (const step of undo) step();
      throw new CliError(
        `Cannot write ${path} (${(error as Error).message}), so nothing was written; ` +
          `check the disk and the folder's permissions, and try again`,
        { cause: error },
      );
    }
  }
}

/** What takes back each thing that has been made, the newest first. */
type Undo = (() => void)[];

function makeFolder(path: string, undo: Undo): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path), undo);
  mkdirSync(path);
  undo.unshift(() => rmdirSync(path));
}
