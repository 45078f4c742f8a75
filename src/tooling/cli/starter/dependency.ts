// How a new project depends on the copy of Mortise that made it.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { filesIn } from "../../project/output/draft.ts";
import { NAME } from "../../project/own_package.ts";
import { foldersUpFrom, pathFrom } from "../../project/project.ts";
import { type Files, json } from "./files.ts";
import type { InstallOrigin } from "./origin.ts";

const VENDOR = "vendor/mortise";

export interface Dependency {
  /** For `dependencies` in package.json, or `imports` in deno.json. */
  specifier: string;
  /** For `links` in deno.json. */
  link?: string;
  /** What else the project needs for it. */
  files?: Files;
}

export function denoDependency(origin: InstallOrigin, dir: string): Dependency {
  const from = (registry: string): string => `${registry}:${NAME}@^${origin.version}`;
  // Deno reads a link as a URL.
  const linkTo = (folder: string): string =>
    realPathFrom(folder, dir).replace(/[%#?]/g, encodeURIComponent);
  switch (origin.kind) {
    case "jsr":
    case "npm":
      return { specifier: from(origin.kind) };
    case "clone":
      return { specifier: from("jsr"), link: linkTo(origin.folder) };
    case "unpacked":
      return { specifier: from("npm"), link: linkTo(origin.folder) };
    case "installed":
      // Deno installs neither a tarball nor a git URL, and npx's folder does not last.
      return { specifier: from("npm"), link: `./${VENDOR}`, files: copyOf(origin.folder) };
  }
}

export function nodeDependency(origin: InstallOrigin, dir: string): Dependency {
  switch (origin.kind) {
    // Each release goes to both registries, and only npm's has the command as a `bin`.
    case "jsr":
    case "npm":
      return { specifier: `^${origin.version}` };
    case "clone":
    case "unpacked":
      return onFolder(realPathFrom(origin.folder, dir));
    case "installed":
      if (origin.url) return { specifier: origin.url };
      if (origin.tarball) return { specifier: `file:${realPathFrom(origin.tarball, dir)}` };
      return onFolder(VENDOR, copyOf(origin.folder));
  }
}

function onFolder(path: string, files: Files = {}): Dependency {
  const settings = [
    "# Install a copy of Mortise. Through a link, it would not share the project's packages.",
    "install-links=true",
  ];
  return { specifier: `file:${path}`, files: { ...files, ".npmrc": `${settings.join("\n")}\n` } };
}

/** `path` relative to where `dir` will really be, since `..` does not go back through a link. */
function realPathFrom(path: string, dir: string): string {
  const existing = foldersUpFrom(resolve(dir)).find(existsSync)!;
  return pathFrom(join(realpathSync(existing), relative(existing, dir)), realpathSync(path));
}

/** The modules of the built package in `folder`, which are all text. */
function copyOf(folder: string): Files {
  const read = (path: string): string => readFileSync(join(folder, path), "utf8");
  // An install from git has the clone's scripts, which would try to build it again.
  const { scripts: _, ...manifest } = JSON.parse(read("package.json"));
  const modules = manifest.files.find((path: string) => path.endsWith("esm"));
  const paths = ["LICENSE", ...filesIn(join(folder, modules)).map((path) => `${modules}/${path}`)];
  return {
    [`${VENDOR}/package.json`]: json(manifest),
    ...Object.fromEntries(paths.map((path) => [`${VENDOR}/${path}`, read(path)])),
  };
}
