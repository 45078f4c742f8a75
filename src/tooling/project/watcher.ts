import { type FSWatcher, readdirSync, watch } from "node:fs";
import { dirname, join } from "node:path";
import { isInside } from "./project.ts";
import { isAuthored } from "./layout.ts";
import { isScratch } from "./output/scratch.ts";

/** An editor's save is often several writes, and a build should see the last. */
const QUIET_MS = 30;

/** Watches folder by folder: on Linux, a recursive watch would crawl all installed packages. */
export class Watcher {
  #root: string;
  #onChange: (paths: Set<string>) => void;
  #watchers = new Map<string, FSWatcher>();
  #changed = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(root: string, onChange: (paths: Set<string>) => void) {
    this.#root = root;
    this.#onChange = onChange;
  }

  /** Watches the project's folders as they are now, and the folders of `files`. */
  cover(files: Iterable<string>): void {
    for (const folder of [...this.#foldersIn(this.#root), ...[...files].map(dirname)]) {
      if (!this.#watchers.has(folder)) this.#watch(folder);
    }
  }

  /** The changes that have been seen and not yet told. */
  get pending(): ReadonlySet<string> {
    return this.#changed;
  }

  #watch(folder: string): void {
    try {
      const watcher = watch(folder, (event, name) => {
        if (isScratch(name ?? "")) return;
        const path = join(folder, name ?? "");
        // A folder that is removed and made again needs a new watcher.
        if (event === "rename") this.#forget(path);
        this.#changed.add(path);
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.#flush(), QUIET_MS);
      });
      this.#watchers.set(folder, watcher.on("error", () => this.#forget(folder)));
    } catch (error) {
      if (!isOutOfReach(error)) throw error;
    }
  }

  #forget(path: string): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!isInside(path, folder)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }

  #flush(): void {
    const changed = this.#changed;
    this.#changed = new Set();
    this.#onChange(changed);
  }

  #foldersIn(folder: string): string[] {
    try {
      const inner = readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isDirectory() && isAuthored(entry.name));
      return [folder, ...inner.flatMap(({ name }) => this.#foldersIn(join(folder, name)))];
    } catch (error) {
      if (!isOutOfReach(error)) throw error;
      return [];
    }
  }
}

function isOutOfReach(error: unknown): boolean {
  return /^(ENOENT|ENOTDIR|EACCES|EPERM)$/.test((error as { code?: string }).code ?? "");
}
