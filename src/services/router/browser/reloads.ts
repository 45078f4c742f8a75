const STORAGE_KEY = "mortise-reloads";
const VERSION = 1;

/**
 * After a new release, a route's chunk may be gone, and reloading the document gets the new one.
 * Each path gets one reload until it has been shown, so a chunk that is gone for good causes no
 * loop.
 */
export class ReloadGuard {
  #paths = new Set<string>();

  constructor() {
    try {
      const stored = JSON.parse(sessionStorage.getItem(STORAGE_KEY)!);
      if (stored?.version === VERSION) this.#paths = new Set(stored.paths);
    } catch {
      // Storage is blocked, and then `claim` allows nothing.
    }
  }

  /** Returns whether `path` may reload, and uses up its one reload. */
  claim(path: string): boolean {
    return !this.#paths.has(path) && this.#store(this.#paths.add(path));
  }

  /** `path` has been shown, so it may reload again after the next release. */
  release(path: string): void {
    if (this.#paths.delete(path)) this.#store(this.#paths);
  }

  #store(paths: Set<string>): boolean {
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, paths: [...paths] }));
      return true;
    } catch {
      return false;
    }
  }
}
