import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { decodePath, foldersUpFrom, isInside, pathFrom, readJsonc } from "../project.ts";
import { isInstalled } from "../layout.ts";

/** Kept apart from its comment, which a tool could take for a link of this very module. */
export const MAP_LINK = "sourceMappingURL";

/** A map, to be written at `file`, with nothing in it that tells where on the machine things lie. */
export function portableMap(text: string, file: string, root: string): string {
  const map = JSON.parse(text);
  const folder = dirname(file);
  map.sources = map.sources.map((source: string) =>
    pathFrom(folder, join(root, nameOf(source, folder, root)))
  );
  return JSON.stringify(map);
}

/** The project's files keep their paths. Any other goes by its package, wherever that is kept. */
function nameOf(source: string, folder: string, root: string): string {
  // esbuild makes up a module for an object that it writes into the bundle.
  const [, defined] = /<define:(.+)>$/.exec(decodePath(source) ?? source) ?? [];
  if (defined) return defined;
  // A module from JSR or another host, or one that a plugin has made up.
  const [, remote] = /^(?!file:)[\w-]{2,}:(?:https?:\/\/[^/]+)?(.*)/.exec(source) ?? [];
  if (remote !== undefined) return join("node_modules", remote);
  const file = source.startsWith("file:")
    ? fileURLToPath(source)
    : resolve(folder, decodePath(source) ?? source);
  if (isInside(root, file) && !isInstalled(pathFrom(root, file))) return pathFrom(root, file);
  for (const at of foldersUpFrom(dirname(file))) {
    const name = packageNameIn(at);
    if (name) return join("node_modules", name, pathFrom(at, file));
  }
  return join("external", basename(file));
}

function packageNameIn(folder: string): string | undefined {
  return ["package.json", "deno.json", "deno.jsonc"].map((name) => join(folder, name))
    .filter(existsSync).map((path) => readJsonc<{ name?: string }>(path).name).find(Boolean);
}
