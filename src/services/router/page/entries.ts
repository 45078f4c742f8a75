/** What the router keeps in `history.state`. */
interface Entry {
  /** Its position, counted from where the app was opened. It tells how far a traversal went. */
  index: number;
  /** Names its scroll position. */
  key: string;
  state?: unknown;
}

function newEntry(index: number, state?: unknown): Entry {
  return { index, key: Math.random().toString(36).slice(2), state };
}

/** The browser's history, which moves before the router can say whether it may. */
export class Entries {
  /** The entry that the browser is at. */
  actual: Entry = this.#read(0);
  /** The entry whose route is shown. */
  shown: Entry = this.actual;

  /** Takes note of a `popstate`. */
  moved(): void {
    this.actual = this.#read(this.actual.index + 1);
  }

  /** Adds an entry, or rewrites the browser's, and counts that as shown. */
  write(url: string, state: unknown, replace: boolean): void {
    const entry = replace ? { ...this.actual, state } : newEntry(this.actual.index + 1, state);
    // Other code may keep keys of its own in the entry.
    if (replace) history.replaceState({ ...history.state, mortise: entry }, "", url);
    else history.pushState({ mortise: entry }, "", url);
    this.shown = this.actual = entry;
  }

  /** Sends the browser back to the entry that is shown, and says whether it had left that. */
  undo(): boolean {
    const distance = this.shown.index - this.actual.index;
    if (distance) history.go(distance);
    return !!distance;
  }

  /** An entry that the router did not make, such as one for a typed fragment, is taken for new. */
  #read(index: number): Entry {
    if (!history.state?.mortise) {
      history.replaceState({ ...history.state, mortise: newEntry(index) }, "");
    }
    return history.state.mortise;
  }
}
