// Keeps the browser's history in step with the route that is shown. On Back or Forward the browser
// moves first, and fires `popstate` without saying how far it went. If a guard then refuses, we
// have to move it back. So each entry carries an index in `history.state`, and `undo` calls
// `history.go` with the difference between two of them.
//
// That difference is not exact, since other code adds and rewrites entries with no event. The
// indexes promise only the entries' order, and a difference that never exceeds the true distance:
// too long a step would do nothing, or leave the site. So an undo may take several steps. Where not
// even the order is known, the route that is shown is pushed as a new entry.
import { snapshot } from "../../../core/reactivity/snapshot.ts";
import { withoutFragment } from "../escape.ts";

/** Stored as `history.state.mortise`, where it outlives a release. Do not rename its members. */
interface HistoryEntry {
  /** Its position, counted from where the app was opened. */
  index: number;
  /** Identifies the entry, and is the key of its scroll position. */
  key: string;
  state?: unknown;
}

/** An undo that is under way. */
interface PendingUndo {
  /** 1 for forward and -1 for back, once a step has been taken. */
  direction: number;
  timer?: ReturnType<typeof setTimeout>;
  end(): void;
}

/** The index step for an entry that other code either added (a step) or rewrote (no step). */
const MAYBE_A_STEP = 1 / 1024;
/** A step that only moves a frame, or that the browser ignores, fires no `popstate`. */
const STEP_TIMEOUT_MS = 2000;

function newEntry(index: number, state?: unknown): HistoryEntry {
  return { index, key: Math.random().toString(36).slice(2), state };
}

/** For an entry whose position is unknown. It is so far from any other that `undo` will not try. */
function unknownIndex(): number {
  return Math.floor(Math.random() * 1e9);
}

/** Other code may keep keys of its own in the browser's entry. */
function rewrite(entry: HistoryEntry, url?: string): HistoryEntry {
  history.replaceState({ ...history.state, mortise: entry }, "", url);
  return entry;
}

export class HistoryTracker {
  /** The entry that the browser is at. */
  actual: HistoryEntry = history.state?.mortise ?? rewrite(newEntry(0));
  /** The entry whose route is shown. */
  shown: HistoryEntry = this.actual;
  /** Resolves when the browser is back at {@linkcode shown}. */
  #undone: Promise<void> | undefined;
  #undo: PendingUndo | undefined;
  #actualUrl = location.href;
  #shownUrl = location.href;

  /** Whether the browser has moved, and the router has not followed. */
  get isOutOfSync(): boolean {
    return this.actual.key !== this.shown.key;
  }

  /** Returns whether the user caused this `popstate`, and not a step of an undo. */
  onPopState(): boolean {
    this.actual = history.state?.mortise ?? rewrite(this.#guessEntry());
    this.#actualUrl = location.href;
    if (!this.#undo) return true;
    this.#stepBack(this.#undo);
    return false;
  }

  /** Counts the browser's entry as shown. */
  accept(): void {
    this.shown = this.actual;
    this.#shownUrl = this.#actualUrl;
  }

  /** Adds an entry, or rewrites the browser's. */
  write(url: string, given: unknown, replace: boolean): void {
    const state = snapshot(given);
    if (history.state?.mortise?.key !== this.actual.key) {
      this.actual = rewrite(newEntry(this.actual.index + MAYBE_A_STEP));
    }
    const entry = replace ? { ...this.actual, state } : newEntry(this.actual.index + 1, state);
    if (replace) rewrite(entry, url);
    else history.pushState({ mortise: entry }, "", url);
    this.actual = entry;
    this.#actualUrl = url;
  }

  /** Sends the browser back to the entry that is shown. Returns a promise only if it had left. */
  undo(): Promise<void> | undefined {
    if (this.#undo) return this.#undone;
    if (!this.isOutOfSync) return;
    return this.#undone = new Promise((end) => {
      this.#stepBack(this.#undo = { direction: 0, end });
    });
  }

  /** Stops waiting for the browser to come back. */
  endUndo(): void {
    clearTimeout(this.#undo?.timer);
    this.#undo?.end();
    this.#undo = undefined;
  }

  #stepBack(undo: PendingUndo): void {
    if (!this.isOutOfSync) return this.endUndo();
    const distance = this.shown.index - this.actual.index;
    const direction = Math.sign(distance);
    const isLost = !direction || direction === -undo.direction ||
      Math.abs(distance) >= history.length;
    if (isLost) return this.#pushShownAgain();
    undo.direction = direction;
    clearTimeout(undo.timer);
    undo.timer = setTimeout(() => this.#pushShownAgain(), STEP_TIMEOUT_MS);
    history.go(Math.trunc(distance) || direction);
  }

  #pushShownAgain(): void {
    this.endUndo();
    this.write(this.#shownUrl, this.shown.state, false);
    this.actual = rewrite({ ...this.actual, key: this.shown.key });
    this.accept();
  }

  /** Guesses the index of an entry that other code wrote, from how the browser reached it. */
  #guessEntry(): HistoryEntry {
    const { actual, shown } = this;
    const { href } = location;
    if (this.#undo) {
      // Other code has rewritten the shown entry, or else added this one on the way to it.
      return href === this.#shownUrl
        ? shown
        : newEntry(actual.index + this.#undo.direction * MAYBE_A_STEP);
    }
    if (href === this.#actualUrl) return actual;
    // A jump to a fragment adds an entry, and drops all that were ahead, even the one that is shown.
    const isJump = href.startsWith(`${withoutFragment(this.#actualUrl)}#`);
    return newEntry(isJump && actual.index >= shown.index ? actual.index + 1 : unknownIndex());
  }
}
