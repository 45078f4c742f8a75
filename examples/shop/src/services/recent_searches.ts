import { inject, Injectable } from "@mortise/core";
import * as v from "valibot";
import { Store } from "./store.ts";

const KEPT = 5;

/** The last few search terms, the newest first. */
@Injectable()
export class RecentSearches {
  #stored = inject(Store).list("searches", 1, v.string());
  readonly terms = this.#stored.items;

  add(term: string): void {
    const differs = (other: string) => other.toLowerCase() !== term.toLowerCase();
    this.#stored.update((terms) => [term, ...terms.filter(differs)].slice(0, KEPT));
  }

  clear(): void {
    this.#stored.update(() => []);
  }
}
