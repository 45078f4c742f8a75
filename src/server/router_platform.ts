import type { Provider } from "../core/injection/token.ts";
import { SERVER_REQUEST, type ServerRequest } from "../features/app/server_request.ts";
import {
  type Addresses,
  CURRENT_FROM_SERVER,
  currentLinkTest,
} from "../services/router/addresses.ts";
import { segmentsOf } from "../services/router/escape.ts";
import { type RouterPlatform, SERVER_PLATFORM } from "../services/router/platform.ts";

/** What makes an app one that a server renders for `request`. */
export function provideRequest(request: ServerRequest): Provider[] {
  return [
    { provide: SERVER_REQUEST, useValue: request },
    {
      provide: SERVER_PLATFORM,
      useValue: (addresses: Addresses) => serverPlatform(request, addresses),
    },
  ];
}

/** On a server, a navigation's outcome becomes the response's status, redirect and title. */
function serverPlatform(request: ServerRequest, addresses: Addresses): RouterPlatform {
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
  function abort(status: number): void {
    request.status = status;
    request.hasFailed = true;
  }
  return {
    url: request.url,
    wait: (work) => request.wait(work),
    commit(_navigation, { location, routes, failure }) {
      // Even after a redirect: that may be one of a loop, and the browser follows it by itself.
      if (failure) return abort(failure.status);
      // In hash mode the server never sees the route, so the redirect would loop.
      if (asked && location.url !== asked && !addresses.usesHash) {
        request.redirect = addresses.href(location.url);
      } else if (segmentsOf(routes.at(-1)?.path ?? "*")[0] === "*") request.status = 404;
    },
    abort,
    setTitle(title) {
      if (title !== undefined) request.title = title;
    },
  };
}
