const STORAGE_KEY = "mortise-scroll";
/** Browsers keep at most this many entries for a tab. */
const MAX_POSITIONS = 100;
/** Content that is still being fetched gets three seconds to make the page long enough. */
const RETRY_MS = 50, MAX_TRIES = 60;

export function scrollToTop(): void {
  scrollTo({ left: 0, top: 0, behavior: "instant" });
}

/** Restores each history entry's scroll position. The browser would do it before the render. */
export class ScrollMemory {
  #positions = new Map<string, [left: number, top: number]>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** How many wheel, pointer and key events the user has caused. */
  #inputs = 0;
  /** How far the page was scrolled when the router started, and how far it could be. */
  #startTop = scrollY;
  #startMaxTop = document.documentElement.scrollHeight - globalThis.innerHeight;
  /** The browser has jumped to the URL's fragment already, so the router must not do it again. */
  #hasJumped = this.#startMaxTop > 0 && !!document.querySelector(":target");

  constructor(signal: AbortSignal) {
    const turnOffRestoration = (): void => void (history.scrollRestoration = "manual");
    turnOffRestoration();
    // The page may return from the back/forward cache, with the "auto" that `pagehide` set.
    addEventListener("pageshow", turnOffRestoration, { signal });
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

  /** On the first navigation: whether the browser or the user has set the position already. */
  shouldKeepPosition(key: string): boolean {
    if (this.#inputs) return true;
    const top = this.#positions.get(key)?.[1];
    if (top === undefined) return this.#hasJumped || scrollY > 0;
    // The browser may have stopped at the end of a page that the app has yet to make longer.
    const fellShort = top > this.#startTop && this.#startMaxTop - this.#startTop < 1;
    return this.#startTop > 0 && !fellShort;
  }

  /** Returns a test of whether the user has neither scrolled nor acted since this call. */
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
