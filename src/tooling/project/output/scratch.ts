// The folder in which a build works. It lies beside dist/, since a rename cannot cross to another disk.
import { createHash } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { isSystemError } from "../errors.ts";

/** The name says whose it is, so there is no moment at which it exists without saying so. */
const NAME = /^\.mortise-build-([\da-f]{8})-([1-9]\d*)-\w{6}$/;
/** No build takes this long. It frees a folder whose process cannot be asked for. */
const STALE_MS = 24 * 60 * 60 * 1000;

export function makeScratch(root: string): string {
  return mkdtempSync(join(root, `.mortise-build-${machine()}-${process.pid}-`));
}

/** Where the former dist/ waits while the new one takes its place. */
export function formerDist(scratch: string): string {
  return join(scratch, "former");
}

/** Removes a scratch folder, but first gives back what its build has taken from dist/. */
export function removeScratch(root: string, scratch: string): void {
  const [former, dist] = [formerDist(scratch), join(root, "dist")];
  if (existsSync(former)) {
    if (existsSync(dist)) keepRepository(former, dist);
    else renameSync(former, dist);
  }
  rmSync(scratch, { recursive: true, force: true });
}

/** Removes the folders of builds that were killed. */
export function removeAbandoned(root: string): void {
  for (const entry of readdirSync(root, { withFileTypes: true })) {
    const [, where, pid] = NAME.exec(entry.name) ?? [];
    if (!pid || !entry.isDirectory()) continue;
    const scratch = join(root, entry.name);
    try {
      const hasEnded = where === machine() && !isRunning(Number(pid));
      if (hasEnded || Date.now() - statSync(scratch).mtimeMs > STALE_MS) {
        removeScratch(root, scratch);
      }
    } catch (error) {
      // Another build may be removing it too, or it may be another user's.
      if (!isSystemError(error)) throw error;
    }
  }
}

/** dist/ is often a checkout of the branch that a host serves, and no build can make that again. */
function keepRepository(former: string, dist: string): void {
  const [from, to] = [join(former, ".git"), join(dist, ".git")];
  if (existsSync(from) && lstatSync(former).isDirectory() && !existsSync(to)) renameSync(from, to);
}

/** A process id means nothing on another machine or in a container, which may share the folder. */
function machine(): string {
  const hash = createHash("sha256").update(hostname());
  try {
    hash.update(readlinkSync("/proc/self/ns/pid"));
  } catch {
    // Only Linux has it, and Deno shows it only with every permission.
  }
  return hash.digest("hex").slice(0, 8);
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 is not sent; it only asks.
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return (error as { code?: string }).code !== "ESRCH";
  }
}
