import { type InjectionToken, token } from "../../core/injection/token.ts";
import type { Addresses } from "./addresses.ts";
import type { Destination } from "./destination.ts";

/** One navigation, as it was asked for. */
export interface Navigation {
  address: string;
  state?: unknown;
  replace?: boolean;
  scroll?: boolean;
  /** The link that was clicked. */
  link?: HTMLElement;
  /** The URL has changed already: the page was opened at it, or the user went back or forward. */
  isFromHistory?: boolean;
}

/** What the router acts on: the window in a browser, and the request on a server. */
export interface RouterPlatform {
  readonly url: URL;
  /** The state that is kept with {@linkcode url}. */
  readonly state?: unknown;
  /** Makes `settled()`, or a server's render, wait until `work` has ended. */
  wait(work: Promise<unknown>): void;
  /** Gives a promise to wait for, if a Back or Forward has to be undone first. */
  beforeNavigation?(navigation: Navigation): Promise<void> | undefined;
  /** Records a navigation that has succeeded. In a browser, it resolves after the next render. */
  commit(
    navigation: Navigation,
    to: Destination,
    from: Destination | undefined,
  ): Promise<void> | void;
  /** Unmounts the pages of `from` that `to` does not keep. */
  unmountPages?(from: Destination, to: Destination): void;
  /** Reloads the document at `address`, whose chunk is missing. Returns whether it does so. */
  reload?(navigation: Navigation, address: string): boolean;
  /** Records that a navigation was refused (403) or has failed, and shows no page. */
  abort(status: number): void;
  setTitle(title: string | undefined): void;
  dispose?(): void;
}

/** A server provides this, so that a browser's bundle has no code for one. */
export const SERVER_PLATFORM: InjectionToken<
  ((addresses: Addresses) => RouterPlatform) | undefined
> = /* @__PURE__ */ token("ServerPlatform", () => undefined);
