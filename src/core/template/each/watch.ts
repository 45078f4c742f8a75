/** Tells whether anything has changed a node's children, at no cost for each child. */
export class ChildWatch {
  #observer = new MutationObserver(() => this.stop());
  #watched: Node | undefined;

  start(parent: Node): void {
    if (this.#watched !== parent) {
      this.#observer.observe(this.#watched = parent, { childList: true });
    }
  }

  stop(): void {
    this.#watched = undefined;
    this.#observer.disconnect();
  }

  /** Whether `parent` has had the same children since the watch started. */
  isUntouched(parent: Node): boolean {
    if (parent !== this.#watched || this.#observer.takeRecords().length) this.stop();
    return !!this.#watched;
  }
}
