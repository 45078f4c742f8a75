const STORAGE_KEY = "mortise-scroll";
/** Browsers keep at most this many entries for a tab. */
const MAX_POSITIONS = 100;
/** Content that is still being fetched gets three seconds to make the page long enough. */
const RETRY_MS = 50, MAX_TRIES = 60;

export function scrollToTop(): void {
  scrollTo({ left: 0, top: 0, behavior: "instant" });
}

/** Where each history entry was scrolled to. The browser would restore that before the render. */
export class ScrollMemory {
  #positions = new Map<string, [left: number, top: number]>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** How often the reader has used a wheel, a pointer or a key. */
  #inputs = 0;
  /** Where the browser or the reader had taken the page before the router started. */
  #startTop = scrollY;
  #startRange = document.documentElement.scrollHeight - globalThis.innerHeight;
  /** The browser has been to the fragment already, wherever the reader has gone since. */
  #hasJumped = this.#startRange > 0 && !!document.querySelector(":target");

  constructor(signal: AbortSignal) {
    const takeOver = (): void => void (history.scrollRestoration = "manual");
    takeOver();
    // A page may come back from the browser's cache, after it has left its scroll to the browser.
    addEventListener("pageshow", takeOver, { signal });
    signal.addEventListener("abort", () => {
      this.stop();
      history.scrollRestoration = "auto";
    });
    for (const type of ["wheel", "pointerdown", "keydown"]) {
      addEventListener(type, () => {
        this.#inputs++;
        this.stop();
      }, { signal, passive: true });
    }
    try {
      this.#positions = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY)!));
    } catch {
      // Where storage is blocked, positions last until a reload.
    }
  }

  /** Whether the page that was opened, at the entry `key`, is where its reader wants it. */
  isPlacedAlready(key: string): boolean {
    if (this.#inputs) return true;
    const top = this.#positions.get(key)?.[1];
    if (top === undefined) return this.#hasJumped || scrollY > 0;
    // The browser gets only as far as the page is long, and the app may have more to show.
    const fellShort = top > this.#startTop && this.#startRange - this.#startTop < 1;
    return this.#startTop > 0 && !fellShort;
  }

  /** Gives a function that says whether the reader has left the page alone since now. */
  watch(): () => boolean {
    const [inputs, top] = [this.#inputs, scrollY];
    return () => inputs === this.#inputs && top === scrollY;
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
