// Puts a finished draft in place of dist/. The old folder is moved aside whole, and is deleted only
// once the new one is in place with the old one's repository. Until then any failure can be undone,
// so what would stop the deleting has to be found beforehand.
import {
  accessSync,
  constants,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CliError } from "../errors.ts";
import { OUTPUT, PUBLIC, SOURCES } from "../layout.ts";
import { isInside, pathFrom } from "../project.ts";
import { Draft } from "./draft.ts";
import { keepRepository, makeScratch, move, movedAside, withScratch } from "./scratch.ts";

/** Has `fill` write a draft, and puts that in place of dist/ only if all went well. */
export function replaceDist(root: string, fill: (draft: Draft) => Promise<void>): Promise<void> {
  return withScratch(root, makeScratch, async (scratch) => {
    const dist = findDist(root);
    const draft = new Draft(scratch);
    await fill(draft);
    if (dirname(dist) === root) return swap(draft.folder, dist, scratch);
    // A link may lead to another disk, which a rename cannot reach.
    await withScratch(dirname(dist), makeScratch, (beside) => {
      cpSync(draft.folder, join(beside, OUTPUT), { recursive: true });
      swap(join(beside, OUTPUT), dist, beside);
    });
  });
}

/** The real path of the folder to replace, which need not exist yet. */
function findDist(root: string): string {
  const path = join(root, OUTPUT);
  if (!existsSync(path)) {
    if (!lstatSync(path, { throwIfNoEntry: false })) return path;
    const target = resolve(root, readlinkSync(path));
    if (existsSync(dirname(target)) && !lstatSync(target, { throwIfNoEntry: false })) return target;
    throw new CliError(`${OUTPUT} is a link to nothing; mend or remove it`);
  }
  if (!statSync(path).isDirectory()) {
    throw new CliError(`${OUTPUT} is a file, where the build writes a folder; rename or remove it`);
  }
  const dist = realpathSync(path);
  const inputs = [SOURCES, PUBLIC, "node_modules", ".git"].map((name) => join(root, name))
    .filter((one) => existsSync(one)).map((one) => realpathSync(one));
  if (isInside(dist, root) || inputs.some((one) => isInside(dist, one) || isInside(one, dist))) {
    throw new CliError(
      `${OUTPUT} leads to ${dist}, where the build would replace the project's own files; ` +
        `link it to a folder that holds only the build`,
    );
  }
  return dist;
}

function swap(next: string, dist: string, scratch: string): void {
  if (!existsSync(dist)) return move(next, dist);
  assertRemovable(dist, dist);
  const former = join(movedAside(scratch), basename(dist));
  mkdirSync(dirname(former));
  // From here on, removing the scratch folder brings the former back unless there is a dist/.
  move(dist, former);
  move(next, dist);
  try {
    keepRepository(former, dist);
  } catch (cause) {
    move(dist, next);
    throw new CliError(`Cannot move ${OUTPUT}/.git into the new build; make it writable`, {
      cause,
    });
  }
}

function assertRemovable(folder: string, dist: string): void {
  const nameOf = (path: string): string => `${OUTPUT}/${pathFrom(dist, path)}`;
  try {
    accessSync(folder, constants.R_OK | constants.W_OK | constants.X_OK);
  } catch (cause) {
    throw new CliError(`The build cannot replace ${nameOf(folder)}; make it writable`, { cause });
  }
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.name !== ".git") {
      if (entry.isDirectory()) assertRemovable(path, dist);
    } else if (folder !== dist) {
      throw new CliError(
        `${nameOf(path)} is a repository that the build would delete; move or remove it`,
      );
    }
  }
}
