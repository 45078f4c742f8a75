import { basename, dirname, resolve } from "node:path";
import { watch } from "chokidar";
import { isInstalled, OUTPUT } from "./layout.ts";
import { warn } from "./output/report.ts";
import { isScratch } from "./output/scratch.ts";
import { isInside, pathFrom } from "./project.ts";

/** An editor's save is often several writes, and a build should see the last. */
const DEBOUNCE_MS = 30;

/** Watches a project for changes, except in node_modules, dist/ and hidden folders. */
export class Watcher {
  /** Resolves once no change in the project can be missed. */
  readonly ready: Promise<void>;
  /** The changes that have been seen and not yet reported. */
  pending: Set<string> = new Set();
  #otherFolders = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private root: string, private onChange: (paths: Set<string>) => void) {
    this.ready = this.#watch(
      [root],
      (path) => path !== root && (isScratch(basename(path)) || !this.#isWatched(dirname(path))),
    );
  }

  /** Also watches the folders of `files`, wherever they are, and whether or not they exist. */
  async cover(files: Iterable<string>): Promise<void> {
    const folders = [...new Set([...files].map((file) => dirname(file)))]
      .filter((folder) => !this.#isWatched(folder) && !this.#otherFolders.has(folder));
    for (const folder of folders) this.#otherFolders.add(folder);
    if (!folders.length) return;
    // Not by `depth: 0`, which counts from the parent of a folder that has gone and come back.
    await this.#watch(
      folders,
      (path) => !folders.includes(path) && !folders.includes(dirname(path)),
    );
  }

  #isWatched(folder: string): boolean {
    const path = pathFrom(this.root, folder);
    return isInside(this.root, folder) && !isInstalled(path) && !/(^|\/)\./.test(path) &&
      path.split("/")[0] !== OUTPUT;
  }

  #watch(folders: string[], isIgnored: (path: string) => boolean): Promise<void> {
    const watcher = watch(folders, {
      // chokidar gives forward slashes on Windows too.
      ignored: (path) => isIgnored(resolve(path)),
      ignoreInitial: true,
      ignorePermissionErrors: true,
      followSymlinks: false,
    })
      .on("all", (_event, path) => {
        this.pending.add(path);
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.#flush(), DEBOUNCE_MS);
      })
      .on("error", (error) => warn(`Some edits may go unnoticed: ${(error as Error).message}`));
    return new Promise((done) => watcher.on("ready", done));
  }

  #flush(): void {
    const changed = this.pending;
    this.pending = new Set();
    this.onChange(changed);
  }
}
