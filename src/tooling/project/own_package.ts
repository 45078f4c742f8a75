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
