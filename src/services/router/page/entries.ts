// The browser moves through its history before the router can say whether it may, and does not say
// how far it went. So each entry carries a number, and a refusal is undone by the difference.
//
// Other code adds and rewrites entries too, with no event. The numbers therefore promise only the
// order of the entries, and a difference that is never more than the true distance: a step that is
// too long would do nothing, or leave the site. The way back may thus take several steps. Where not
// even the order is known, the page that is shown gets a new entry.
import { plainCopy } from "./plain_copy.ts";

/** What the router keeps in `history.state`. */
interface Entry {
  /** Its position, counted from where the app was opened. */
  index: number;
  /** Tells it from other entries, and names its scroll position. */
  key: string;
  state?: unknown;
}

/** The way back to the entry that is shown. */
interface Return {
  /** 1 for forward and -1 for back, once a step has been taken. */
  direction: number;
  timer?: ReturnType<typeof setTimeout>;
  end(): void;
}

/** How far on an entry is that other code has either added or rewritten. */
const MAYBE_A_STEP = 1 / 1024;
/** A step that only moves a frame, or that the browser ignores, fires no `popstate`. */
const STEP_TIMEOUT_MS = 2000;

function newEntry(index: number, state?: unknown): Entry {
  return { index, key: Math.random().toString(36).slice(2), state };
}

/** For an entry whose place is unknown: it is further from any other than a history is long. */
function farIndex(): number {
  return Math.floor(Math.random() * 1e9);
}

/** Other code may keep keys of its own in the browser's entry. */
function rewrite(entry: Entry, url?: string): Entry {
  history.replaceState({ ...history.state, mortise: entry }, "", url);
  return entry;
}

/** The browser's history. */
export class Entries {
  /** The entry that the browser is at. */
  actual: Entry = history.state?.mortise ?? rewrite(newEntry(0));
  /** The entry whose route is shown. */
  shown: Entry = this.actual;
  /** Pending while the browser is on its way back to {@linkcode shown}. */
  #returning: Promise<void> | undefined;
  #return: Return | undefined;
  #actualUrl = location.href;
  #shownUrl = location.href;

  /** Whether the browser has moved, and the router has not followed. */
  get isAway(): boolean {
    return this.actual.key !== this.shown.key;
  }

  /** Takes note of a `popstate`, and says whether it is news, rather than a step of the way back. */
  moved(): boolean {
    this.actual = history.state?.mortise ?? rewrite(this.#guessEntry());
    this.#actualUrl = location.href;
    if (!this.#return) return true;
    this.#stepBack(this.#return);
    return false;
  }

  /** Counts the browser's entry as shown. */
  accept(): void {
    this.shown = this.actual;
    this.#shownUrl = this.#actualUrl;
  }

  /** Adds an entry, or rewrites the browser's. */
  write(url: string, given: unknown, replace: boolean): void {
    const state = plainCopy(given);
    if (history.state?.mortise?.key !== this.actual.key) {
      this.actual = rewrite(newEntry(this.actual.index + MAYBE_A_STEP));
    }
    const entry = replace ? { ...this.actual, state } : newEntry(this.actual.index + 1, state);
    if (replace) rewrite(entry, url);
    else history.pushState({ mortise: entry }, "", url);
    this.actual = entry;
    this.#actualUrl = url;
  }

  /** Sends the browser back to the entry that is shown. It gives a promise if it had left that. */
  undo(): Promise<void> | undefined {
    if (this.#return) return this.#returning;
    if (!this.isAway) return;
    return this.#returning = new Promise((end) => {
      this.#stepBack(this.#return = { direction: 0, end });
    });
  }

  /** Stops waiting for the browser to come back. */
  endReturn(): void {
    clearTimeout(this.#return?.timer);
    this.#return?.end();
    this.#return = undefined;
  }

  #stepBack(way: Return): void {
    if (!this.isAway) return this.endReturn();
    const distance = this.shown.index - this.actual.index;
    const direction = Math.sign(distance);
    const isLost = !direction || direction === -way.direction ||
      Math.abs(distance) >= history.length;
    if (isLost) return this.#addShownAgain();
    way.direction = direction;
    clearTimeout(way.timer);
    way.timer = setTimeout(() => this.#addShownAgain(), STEP_TIMEOUT_MS);
    history.go(Math.trunc(distance) || direction);
  }

  #addShownAgain(): void {
    this.endReturn();
    this.write(this.#shownUrl, this.shown.state, false);
    this.actual = rewrite({ ...this.actual, key: this.shown.key });
    this.accept();
  }

  /** What to make of an entry that has no mark of the router's, from how the browser came to it. */
  #guessEntry(): Entry {
    const { actual, shown } = this;
    const { href } = location;
    if (this.#return) {
      // Other code has rewritten the shown entry, or else added this one on the way to it.
      return href === this.#shownUrl
        ? shown
        : newEntry(actual.index + this.#return.direction * MAYBE_A_STEP);
    }
    if (href === this.#actualUrl) return actual;
    // A jump to a fragment adds an entry, and drops all that were ahead, even the one that is shown.
    const isJump = href.startsWith(`${this.#actualUrl.split("#")[0]}#`);
    return newEntry(isJump && actual.index >= shown.index ? actual.index + 1 : farIndex());
  }
}
