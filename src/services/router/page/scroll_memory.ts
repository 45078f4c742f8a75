const STORAGE_KEY = "mortise-scroll";
/** Browsers keep at most this many entries for a tab. */
const MAX_POSITIONS = 100;
/** Content that is still being fetched gets three seconds to make the page long enough. */
const RETRY_MS = 50, MAX_TRIES = 60;

/** Where each history entry was scrolled to. The browser would restore that before the render. */
export class ScrollMemory {
  #positions = new Map<string, [left: number, top: number]>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(signal: AbortSignal) {
    history.scrollRestoration = "manual";
    signal.addEventListener("abort", () => {
      this.stop();
      history.scrollRestoration = "auto";
    });
    for (const type of ["wheel", "pointerdown", "keydown"]) {
      addEventListener(type, () => this.stop(), { signal, passive: true });
    }
    try {
      this.#positions = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY)!));
    } catch {
      // Where storage is blocked, positions last until a reload.
    }
  }

  save(key: string): void {
    // While a restore is under way, the position that it aims for still holds.
    if (!this.#timer) this.#positions.set(key, [scrollX, scrollY]);
    this.stop();
  }

  /** Keeps the positions for a reload, or for a return from another site. */
  persist(): void {
    try {
      const newest = [...this.#positions].slice(-MAX_POSITIONS);
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(newest));
    } catch {
      // As above.
    }
  }

  /** Scrolls to where an entry was, and says whether that is known. */
  restore(key: string, tries = MAX_TRIES): boolean {
    this.stop();
    const position = this.#positions.get(key);
    if (!position) return false;
    const [left, top] = position;
    scrollTo({ left, top, behavior: "instant" });
    if (tries && top - scrollY > 1) {
      this.#timer = setTimeout(() => this.restore(key, tries - 1), RETRY_MS);
    }
    return true;
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
