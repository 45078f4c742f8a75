import type { Destination } from "./destination.ts";

/** One navigation, as it was asked for. */
export interface Trip {
  address: string;
  state?: unknown;
  replace?: boolean;
  /** The address is there already: the page was opened at it, or the user went back or forward. */
  isFollowing?: boolean;
}

/** Where navigations play out: the page in a browser, the request on a server. */
export interface Stage {
  readonly url: URL;
  /** The state that is kept with {@linkcode url}. */
  readonly state?: unknown;
  /** Keeps whoever waits for the app waiting until `work` has ended. */
  wait(work: Promise<unknown>): void;
  /** Gives a promise if `trip` cannot start yet, because a Back or Forward has to be undone first. */
  begin?(trip: Trip): Promise<void> | undefined;
  /** Records that `trip` has led to `to`, which is about to render. */
  enter(trip: Trip, to: Destination, from: Destination | undefined): Promise<void> | void;
  /** Ends the pages of `from` that `to` does not keep. */
  leave?(from: Destination, to: Destination): void;
  /** Loads the page again at `address`, whose code could not be fetched. It says whether it does. */
  reload?(trip: Trip, address: string): boolean;
  /** Records that a navigation was refused (403) or has failed (500). */
  stay(status: number): void;
  setTitle(title: string | undefined): void;
  dispose?(): void;
}
