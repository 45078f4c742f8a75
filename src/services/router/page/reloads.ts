const STORAGE_KEY = "mortise-reloads";
const VERSION = 1;

/**
 * The paths for which this tab has loaded the page again, to get a newer release's code, and which
 * have not been shown since. Each gets one try, so that code which is gone for good causes no loop.
 */
export class Reloads {
  #paths = new Set<string>();

  constructor() {
    try {
      const stored = JSON.parse(sessionStorage.getItem(STORAGE_KEY)!);
      if (stored?.version === VERSION) this.#paths = new Set(stored.paths);
    } catch {
      // Storage is blocked, and then `claim` allows nothing.
    }
  }

  /** Says whether `path` still has its try, and uses that up. */
  claim(path: string): boolean {
    return !this.#paths.has(path) && this.#store(this.#paths.add(path));
  }

  /** Gives `path`, which has been shown, a try for the next release. */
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
