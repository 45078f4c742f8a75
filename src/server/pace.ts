/** How many characters a stream renders ahead of its reader. */
export const LEAD = 256 * 1024;

/** Counts what a render writes, so that a stream can stop when it is far enough ahead. */
export class Pace {
  #lead: number;
  /** How much more may be written. A writer takes the length of what it writes from this. */
  allowance: number;

  constructor(lead: number) {
    this.allowance = this.#lead = lead;
  }

  get isAhead(): boolean {
    return this.allowance <= 0;
  }

  /** The reader has taken all that lies before the next gap. */
  refill(): void {
    this.allowance = this.#lead;
  }
}
