import type { Destination } from "./destination.ts";
import type { ServerRequest } from "../../features/app/server_request.ts";
import { type Addresses, CURRENT_FROM_SERVER, currentLinkTest } from "./addresses.ts";
import { segmentsOf } from "./escape.ts";

/** One navigation, as it was asked for. */
export interface Navigation {
  address: string;
  state?: unknown;
  replace?: boolean;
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
  /** Records that a navigation was refused (403) or has failed (500). */
  abort(status: number): void;
  setTitle(title: string | undefined): void;
  dispose?(): void;
}

/** On a server, a navigation's outcome becomes the response's status, redirect and title. */
export function serverPlatform(request: ServerRequest, addresses: Addresses): RouterPlatform {
  const asked = addresses.read(request.url);
  // In hash mode a server cannot know which page the browser will show.
  if (asked && !addresses.usesHash) {
    const isCurrent = currentLinkTest(asked);
    request.linkAttributes = (href, base) => {
      const address = href[0] !== "#" && URL.canParse(href, base)
        ? addresses.read(new URL(href, base), request.url)
        : undefined;
      return isCurrent(href, address) ? [["aria-current", "page"], [CURRENT_FROM_SERVER, ""]] : [];
    };
  }
  return {
    url: request.url,
    wait: (work) => request.wait(work),
    commit(_navigation, { location, routes }) {
      // In hash mode the server never sees the route, so the redirect would loop.
      if (asked && location.url !== asked && !addresses.usesHash) {
        request.redirect = addresses.href(location.url);
      } else if (segmentsOf(routes.at(-1)?.path ?? "*")[0] === "*") request.status = 404;
    },
    abort(status) {
      request.status = status;
    },
    setTitle(title) {
      if (title !== undefined) request.title = title;
    },
  };
}
