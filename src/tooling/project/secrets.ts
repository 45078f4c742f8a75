// What never reaches a browser: server.ts, files of variables, and a git repository.
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { ENV_FILES, SERVER } from "./layout.ts";
import { pathFrom } from "./project.ts";

/** Whether a path has `.env`, `.env.*` or `.git` in it. */
export function hasSecretName(path: string): boolean {
  return /(^|\/)(\.env(\.[^/]*)?|\.git)(\/|$)/i.test(path);
}

/** The secret that a file is, or that it leads to as a link, by its path from the root. */
export function secretAt(root: string, file: string): string | undefined {
  const real = realPathOf(file);
  return [SERVER, ...ENV_FILES].find((name) => realPathOf(join(root, name)) === real) ??
    [file, real].map((path) => pathFrom(root, path)).find(hasSecretName);
}

/** The end of a sentence that refuses a secret, such as "The page's code imports …". */
export function describeSecret(secret: string): string {
  const wayOut = secret === SERVER
    ? 'write "import type", or move what the page needs to src/'
    : "put what the page needs in a PUBLIC_ variable, or in a file of its own";
  return `${secret}, which must not reach a browser; ${wayOut}`;
}

/** The system's own call also gives a name's true case, where the disk ignores case. */
function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : path;
}
