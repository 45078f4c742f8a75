import { realpathSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../project/page.ts";
import { isInside, pathFrom } from "../../project/project.ts";
import { PUBLIC } from "../../project/layout.ts";

/** Whether a decoded path climbs, names a dotfile, or has what only Windows or C reads specially. */
export function isHidden(path: string): boolean {
  return /(^|\/)\.|[\\\0]/.test(path);
}

/** The file that may be served for a decoded path. As in dist/, one of public/ comes first. */
export function servableFile(root: string, path: string): string | undefined {
  const isRoot = /^\/*$/.test(path);
  const pages = isRoot ? [] : [join(root, PUBLIC, path, "index.html")];
  const file = [join(root, PUBLIC, path), ...pages, join(root, path)].find(isFile);
  // A link is judged by where it leads.
  const real = file && realpathSync.native(file);
  return real && isInside(root, real) && !isHidden(pathFrom(root, real)) ? real : undefined;
}
