import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { CliError } from "./errors.ts";
import { foldersUpFrom, readJsonc } from "./project.ts";

export const NAME = "@mortise/core";

/** A copy of Mortise, such as the one that is running. */
export interface OwnPackage {
  /** `@jsr/mortise__core` if npm has installed it from JSR. */
  name: string;
  version: string;
  /** Absent if Deno has loaded it from JSR. */
  folder?: string;
}

export function ownPackage(): OwnPackage {
  const { url } = import.meta;
  const found = packageAt(url);
  if (found) return found;
  throw new CliError(`${url} is in no copy of ${NAME}; run the command from a clone or a package`);
}

/** JSR has the version in the address. Any other copy has a manifest, which it may not export. */
export function packageAt(url: string): OwnPackage | undefined {
  const version = /^https?:.*\/@mortise\/core\/([^/]+)\//.exec(url)?.[1];
  if (version) return { name: NAME, version };
  for (const folder of url.startsWith("file:") ? foldersUpFrom(dirname(fileURLToPath(url))) : []) {
    const path = ["package.json", "deno.json"].map((name) => join(folder, name)).find(existsSync);
    if (!path) continue;
    const { name, version } = readJsonc<OwnPackage>(path);
    if (name === NAME || name === "@jsr/mortise__core") return { name, version, folder };
  }
}

/**
 * Says what is wrong if the project's Mortise, a module of which is at `url`, is not the release
 * that is running. The tools write code that calls what is no public API, and fits one release.
 */
export function releaseMismatch(url: string): string | undefined {
  const [theirs, ours] = [packageAt(url)?.version, ownPackage().version];
  if (!theirs || theirs === ours) return;
  return `The project has ${NAME} ${theirs}, but the tool that is running is of ${ours}; ` +
    `run the project's own, as by "npx mortise" or "deno run -A ${NAME}/cli", or install ${ours}`;
}
