// Where the running copy of Mortise came from, so that a new project can get the same.
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { NAME, ownPackage } from "../../project/own_package.ts";
import { denoConfigIn, foldersUpFrom, readJsonc } from "../../project/project.ts";

const MODULES = "node_modules";

export type InstallOrigin =
  & { version: string }
  & (
    | { kind: "jsr" }
    | { kind: "npm" }
    /** `clone` is the source. `unpacked` is a built package that no installer looks after. */
    | { kind: "clone" | "unpacked"; folder: string }
    /** Installed in `folder`, from a `tarball` on this machine, from a `url`, or with no record. */
    | { kind: "installed"; folder: string; tarball?: string; url?: string }
  );

interface PackageSettings {
  name?: string;
  links?: string[];
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  packages?: Record<string, { resolved?: string }>;
}

export function findOrigin(): InstallOrigin {
  const { name, version, folder } = ownPackage();
  if (!folder || name !== NAME) return { kind: "jsr", version };
  // Deno's cache has a folder for each version.
  if (folder.endsWith(join(NAME, version))) return { kind: "npm", version };
  const stores = foldersUpFrom(folder).filter((above) => basename(above) === MODULES);
  if (!stores.length) return inFolder(folder, version);

  // The outermost, since pnpm and Deno keep each package in a node_modules of its own.
  const owner = dirname(stores.at(-1)!);
  const installed = { kind: "installed", version, folder } as const;
  const spec = recordedSpec(owner);
  if (spec === undefined) return installed;
  if (spec.startsWith("file:")) {
    const path = resolve(owner, spec.slice("file:".length));
    if (!existsSync(path)) return installed;
    return isMortise(path) ? inFolder(path, version) : { ...installed, tarball: path };
  }
  const isRelease = !/[:/]/.test(spec) || /^(npm|catalog):|\/@mortise\/core\/-\//.test(spec);
  return isRelease ? { kind: "npm", version } : { ...installed, url: spec };
}

function inFolder(folder: string, version: string): InstallOrigin {
  // `deno task build` writes the package to npm/ in the clone.
  const clone = [folder, dirname(folder)]
    .find((at) => existsSync(join(at, "mod.ts")) && isMortise(at));
  return { kind: clone ? "clone" : "unpacked", version, folder: clone ?? folder };
}

/** What the project in `owner` has asked for. npx makes such a project for each package. */
function recordedSpec(owner: string): string | undefined {
  const deno = denoConfigIn(owner);
  const link = deno &&
    read(deno).links?.map((link) => fileURLToPath(new URL(link, pathToFileURL(deno))))
      .find(isMortise);
  if (link) return `file:${link}`;
  const { dependencies, devDependencies } = read(join(owner, "package.json"));
  const asked = dependencies?.[NAME] ?? devDependencies?.[NAME];
  const resolved = read(join(owner, MODULES, ".package-lock.json"))
    .packages?.[`${MODULES}/${NAME}`]?.resolved;
  // A branch moves on, so the commit takes its place.
  const commit = resolved?.startsWith("git") && /#\w+$/.exec(resolved)?.[0];
  if (asked && commit) return asked.split("#")[0] + commit;
  // Without a link, Deno installs from the registry alone.
  return asked ?? resolved ?? (existsSync(join(owner, MODULES, ".deno")) ? "*" : undefined);
}

function isMortise(folder: string): boolean {
  return ["package.json", "deno.json"].some((name) => read(join(folder, name)).name === NAME);
}

function read(path: string): PackageSettings {
  return existsSync(path) ? readJsonc<PackageSettings>(path) : {};
}
