// The temporary folders in which commands work. They lie in the project, not in the system's
// temporary folder: a build's, since a rename cannot cross to another disk, and a check's, so that
// its code finds the project's packages and settings.
//
// A killed command leaves its folder behind. So each folder names the machine and the process that
// own it, and the next command removes those whose process has gone.
import { createHash } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { constants, hostname } from "node:os";
import { basename, join } from "node:path";
import process from "node:process";
import { CliError, isSystemError } from "../errors.ts";

/** The owner is in the folder's name, so that a folder never exists without one. */
const NAME = /^\.mortise-build-([\da-f]{8})-([1-9]\d*)-\w{6}$/;
/** A check's folder. The file `OWNER` in it has the name that it was made under. */
const CHECK_FOLDER = /^\.mortise-check-\d+$/;
const OWNER = ".owner";
const EXIT_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** No build takes this long. It frees a folder whose process cannot be asked for. */
const STALE_MS = 24 * 60 * 60 * 1000;
/** The waits double up to this, and so come to about two and a half seconds. */
const LONGEST_WAIT_MS = 1280;

export function makeScratch(root: string): string {
  return mkdtempSync(join(root, `.mortise-build-${machine()}-${process.pid}-`));
}

/**
 * Makes the first of `.mortise-check-1`, `-2` and so on that is free. Deno keeps what it learns of
 * a module by its path, so a new path for each run would fill its cache and never be found there.
 */
export function makeSlot(root: string): string {
  const scratch = makeScratch(root);
  writeFileSync(join(scratch, OWNER), basename(scratch));
  writeFileSync(join(scratch, ".gitignore"), "*\n");
  for (let number = 1;; number++) {
    const folder = join(root, `.mortise-check-${number}`);
    try {
      if (existsSync(folder)) continue;
      renameSync(scratch, folder);
      return folder;
    } catch (error) {
      // Another check has just taken it.
      if (/^(ENOTEMPTY|EEXIST)$/.test((error as { code?: string }).code ?? "")) continue;
      removeScratch(root, scratch);
      throw error;
    }
  }
}

/** Whether a folder of this name is one that a command works in. */
export function isScratch(name: string): boolean {
  return NAME.test(name) || CHECK_FOLDER.test(name);
}

/**
 * Runs `job` in a folder from `make`, and removes that when the job or the process ends. In the
 * second case the job's signal is aborted first, for it to end the processes that it started.
 */
export async function withScratch<T>(
  root: string,
  make: (root: string) => string,
  job: (scratch: string, signal: AbortSignal) => T | Promise<T>,
): Promise<T> {
  const abort = new AbortController();
  let scratch: string | undefined;
  function interrupt(signal: typeof EXIT_SIGNALS[number]): void {
    abort.abort();
    if (scratch) removeScratch(root, scratch);
    process.exit(128 + constants.signals[signal]);
  }
  const listeners = EXIT_SIGNALS.map((signal) => [signal, () => interrupt(signal)] as const);
  for (const [signal, listener] of listeners) process.once(signal, listener);
  try {
    removeAbandoned(root);
    return await job(scratch = make(root), abort.signal);
  } finally {
    if (scratch) removeScratch(root, scratch);
    for (const [signal, listener] of listeners) process.off(signal, listener);
  }
}

/** Where the former dist/ waits, under its own name, while the new one takes its place. */
export function movedAside(scratch: string): string {
  return join(scratch, "former");
}

/** Removes a scratch folder, but first gives back what its build has taken from dist/. */
function removeScratch(root: string, scratch: string): void {
  for (const name of existsSync(movedAside(scratch)) ? readdirSync(movedAside(scratch)) : []) {
    const [former, dist] = [join(movedAside(scratch), name), join(root, name)];
    if (existsSync(dist)) keepRepository(former, dist);
    else move(former, dist);
  }
  // Another check may take the folder's name at once, so it must not be seen half removed.
  const isCheckFolder = CHECK_FOLDER.test(basename(scratch)) && existsSync(scratch);
  const doomed = isCheckFolder ? makeScratch(root) : scratch;
  if (isCheckFolder) renameSync(scratch, join(doomed, "check"));
  rmSync(doomed, { recursive: true, force: true });
}

/** Removes the folders of commands that were killed. */
function removeAbandoned(root: string): void {
  for (const entry of readdirSync(root, { withFileTypes: true })) {
    if (!isScratch(entry.name) || !entry.isDirectory()) continue;
    const scratch = join(root, entry.name);
    try {
      const [, where, pid] = NAME.exec(ownerOf(scratch)) ?? [];
      // A checker that outlives a killed check may make its folder again, with no owner.
      const hasEnded = !pid || (where === machine() && !isRunning(Number(pid)));
      if (hasEnded || Date.now() - statSync(scratch).mtimeMs > STALE_MS) {
        removeScratch(root, scratch);
      }
    } catch (error) {
      // Another command may be removing it too, or it may be another user's.
      if (!isSystemError(error)) throw error;
    }
  }
}

/** The name that says whose a folder is. */
function ownerOf(scratch: string): string {
  const file = join(scratch, OWNER);
  return existsSync(file) ? readFileSync(file, "utf8") : basename(scratch);
}

/** dist/ is often a checkout of the branch that a host serves, and no build can make that again. */
export function keepRepository(former: string, dist: string): void {
  const [from, to] = [join(former, ".git"), join(dist, ".git")];
  if (!lstatSync(from, { throwIfNoEntry: false })) return;
  if (existsSync(to)) {
    throw new CliError(`A killed build has left ${from}, and ${to} is another; move or remove one`);
  }
  move(from, to);
}

/**
 * Renames a folder. Windows refuses that while a program has something in it open, which a virus
 * scanner or an indexer does only for a moment. It blocks, so that no signal comes between two
 * moves.
 */
export function move(from: string, to: string): void {
  for (let wait = 10;; wait *= 2) {
    try {
      return renameSync(from, to);
    } catch (cause) {
      if (!/^(EPERM|EBUSY)$/.test((cause as { code?: string }).code ?? "")) throw cause;
      if (wait > LONGEST_WAIT_MS) {
        throw new CliError(
          `Cannot move ${from}: it is in use; close the server, terminal or editor that has it open`,
          { cause },
        );
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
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
