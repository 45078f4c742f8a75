// In a project with a package.json, Deno resolves an import of a package to a file, and picks the
// package's build for servers. These functions work back from that file to the package and its
// subpath, so that esbuild can resolve it again for a browser.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathFrom } from "../project.ts";

/** The folder of the installed package that `file` belongs to, if there is one. */
export function packageFolderOf(file: string): string | undefined {
  return /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+(?=[\\/])/.exec(file)?.[0];
}

/** How the package in `folder` imports its own `file`, which the user has imported as `written`. */
export function ownSpecifier(folder: string, file: string, written: string): string {
  const { name, exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const path = `./${pathFrom(folder, file)}`;
  if (!exports) return isMain(folder, file) ? "./" : path;
  const hasSubpaths = Object.keys(exports).some((key) => key.startsWith("."));
  const subpaths = Object.entries(hasSubpaths ? exports : { ".": exports })
    .flatMap(([key, value]) => targetsIn(value).flatMap((target) => keyFor(path, key, target)))
    .map((key) => key.slice(".".length))
    .sort((a, b) => b.length - a.length);
  // Several subpaths may share a file on a server and differ in a browser.
  const subpath = subpaths.find((one) => written.endsWith(one)) ?? subpaths[0];
  return subpath === undefined ? path : name + subpath;
}

function isMain(folder: string, file: string): boolean {
  try {
    return createRequire(join(folder, "package.json")).resolve("./") === file;
  } catch {
    // A package need not have a main file.
    return false;
  }
}

/** Every file that an entry of `exports` names, under any condition. */
function targetsIn(entry: unknown): string[] {
  return typeof entry === "string" ? [entry] : Object.values(entry ?? {}).flatMap(targetsIn);
}

/** `key`, with its `*` filled in, if `target` stands for `path`. */
function keyFor(path: string, key: string, target: string): string[] {
  const [before, after] = target.split("*");
  if (after === undefined) return target === path ? [key] : [];
  if (!path.startsWith(before) || !path.endsWith(after)) return [];
  return [key.split("*").join(path.slice(before.length, path.length - after.length))];
}
