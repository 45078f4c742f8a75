/** A set that can be gone through, and that keeps none of its members alive. */
export class WeakList<T extends object> {
  #entries = new Set<WeakRef<T>>();
  #known = new WeakSet<T>();
  #sweepAt = 100;

  /** Says whether `member` is new. */
  add(member: T): boolean {
    if (this.#known.has(member)) return false;
    this.#known.add(member);
    if (this.#entries.add(new WeakRef(member)).size >= this.#sweepAt) {
      for (const entry of this.#entries) if (!entry.deref()) this.#entries.delete(entry);
      this.#sweepAt = this.#entries.size * 2;
    }
    return true;
  }

  /** Those that have not been collected, in the order in which they came. */
  members(): T[] {
    return [...this.#entries].flatMap((entry) => entry.deref() ?? []);
  }
}
