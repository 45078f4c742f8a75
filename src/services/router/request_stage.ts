import type { ServerRequest } from "../../features/app/server_request.ts";
import type { Addresses } from "./addresses.ts";
import { leadsTo, SERVER_MARK } from "./current_link.ts";
import { segmentsOf } from "./escape.ts";
import type { Stage } from "./stage.ts";

/** Writes a navigation's outcome to the request that a server is rendering. */
export function requestStage(request: ServerRequest, addresses: Addresses): Stage {
  const asked = addresses.read(request.url);
  // In hash mode a server cannot know which page the browser will show.
  if (asked && !addresses.usesHash) {
    const isCurrent = leadsTo(asked);
    request.linkAttributes = (href, base) => {
      const address = href[0] !== "#" && URL.canParse(href, base)
        ? addresses.read(new URL(href, base), request.url)
        : undefined;
      return isCurrent(href, address) ? [["aria-current", "page"], [SERVER_MARK, ""]] : [];
    };
  }
  return {
    url: request.url,
    wait: (work) => request.wait(work),
    enter(_trip, { location, routes }) {
      // A fragment never reaches a server, so a redirect to one would come straight back.
      if (asked && location.url !== asked && !addresses.usesHash) {
        request.redirect = addresses.href(location.url);
      } else if (segmentsOf(routes.at(-1)?.path ?? "*")[0] === "*") request.status = 404;
    },
    stay(status) {
      request.status = status;
    },
    setTitle(title) {
      if (title !== undefined) request.title = title;
    },
  };
}
