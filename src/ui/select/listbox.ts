import { computed, type ReadonlySignal, type Signal, signal } from "../../../mod.ts";
import { type Choice, findByTypeahead, matching, nearestEnabled } from "./choices.ts";

/** A longer list renders only the rows in view, which must then all have the same height. */
const MAX_UNVIRTUALIZED = 100;
/** Rows rendered on each side of those in view, so that scrolling shows no gap. */
const OVERSCAN_ROWS = 12;
const PAGE_ROWS = 10;
/** After this many milliseconds, a letter starts a new word. */
const TYPING_PAUSE = 700;

/** The state of an open list: what it shows, which row is active, and which rows are in the page. */
export class Listbox<T> {
  readonly query: Signal<string> = signal("");
  readonly shown: ReadonlySignal<Choice<T>[]>;
  #wanted = signal(0);
  #firstInView = signal(0);
  #rowsInView = signal(PAGE_ROWS);
  #typed = "";
  #typedAt = -Infinity;

  constructor(choices: ReadonlySignal<Choice<T>[]>) {
    this.shown = computed(() => matching(choices.value, this.query.value));
  }

  /** The index of the active row, or -1. It stays in the list when the options change. */
  get active(): number {
    return nearestEnabled(this.shown.value, this.#wanted.value, 1);
  }

  set active(index: number) {
    this.#wanted.value = index;
  }

  get isWindowed(): boolean {
    return this.shown.value.length > MAX_UNVIRTUALIZED;
  }

  /** The indexes to render. The active row is always one, since the focused element refers to it. */
  get rows(): number[] {
    const { length } = this.shown.value;
    if (!this.isWindowed) return [...Array(length).keys()];
    const first = this.#firstInView.value;
    const end = Math.min(length, first + this.#rowsInView.value + OVERSCAN_ROWS);
    const rows = new Set(this.active < 0 ? [] : [this.active]);
    for (let at = Math.max(0, first - OVERSCAN_ROWS); at < end; at++) rows.add(at);
    return [...rows].sort((a, b) => a - b);
  }

  /** Moves the window to where the list's element is scrolled. */
  syncWithScroll({ scrollTop, scrollHeight, clientHeight }: Element): void {
    const rowHeight = scrollHeight / this.shown.value.length;
    if (!rowHeight) return;
    this.#firstInView.value = Math.floor(scrollTop / rowHeight);
    this.#rowsInView.value = Math.ceil(clientHeight / rowHeight);
  }

  /** Moves as the key says, and returns whether it is one that moves. */
  move(key: string): boolean {
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: PAGE_ROWS,
      PageUp: -PAGE_ROWS,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[key];
    if (!step) return false;
    this.active = nearestEnabled(this.shown.value, this.active + step, step > 0 ? 1 : -1);
    this.#typedAt = -Infinity;
    return true;
  }

  /** Whether this key comes soon enough to continue the word that is being typed. */
  isTyping({ timeStamp }: Event): boolean {
    return timeStamp - this.#typedAt < TYPING_PAUSE;
  }

  /** Moves to the next option that starts with what has been typed, looking from `from`. */
  type(event: KeyboardEvent, from: number): void {
    this.#typed = (this.isTyping(event) ? this.#typed : "") + event.key;
    this.#typedAt = event.timeStamp;
    const found = findByTypeahead(this.shown.value, from, this.#typed);
    if (found >= 0) this.active = found;
  }

  /** Starts afresh, at the row `index`. */
  reset(index: number): void {
    this.query.value = "";
    this.active = index;
    this.#typedAt = -Infinity;
  }
}
