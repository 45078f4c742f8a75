// Turns a navigation that finds no route, or fails, into one that shows the `error` page. As with a
// browser's own error page, the address is the one that failed, so Back leaves it and a reload or a
// link to it tries again. It fills the outermost outlet, since any route above may be what failed.
import { tagOf } from "../../../features/app/app.ts";
import type { ServerRequest } from "../../../features/app/server_request.ts";
import { Failure, notFound } from "../../../features/request/outcomes.ts";
import type { Destination, PageFailure } from "../destination.ts";
import type { ResolveContext, RouteResolver } from "../resolver.ts";
import type { RouteLocation, RouterOptions } from "../route.ts";
import { takesProp } from "./checks.ts";
import { visibleFailure } from "./failures.ts";

/** What this needs of the router. */
interface ErrorPageRouter {
  options: RouterOptions;
  resolver: RouteResolver;
  report(error: unknown): void;
}

/** Does what the resolver's `resolve` does, but ends at the error page where that would fail. */
export async function withErrorPage(
  router: ErrorPageRouter,
  address: string,
  context: ResolveContext,
  request: ServerRequest | undefined,
): Promise<Destination | undefined> {
  const { options: { error: page }, resolver } = router;
  if (!page) return resolver.resolve(address, context);
  const { from, canLeave, signal } = context;
  let location!: RouteLocation;
  // It stays `true` if a `canDeactivate` throws. That keeps the page, which may hold unsaved work.
  let isAsking = false;
  const watching: ResolveContext = {
    ...context,
    onAttempt: (attempt) => context.onAttempt(location = attempt),
    canLeave: canLeave && (async (routes, to) => {
      isAsking = true;
      const answer = await canLeave(routes, to);
      isAsking = false;
      return answer;
    }),
  };
  const show = (failure: PageFailure): Destination => destinationOf(page, location, failure);

  try {
    const to = await resolver.resolve(address, watching);
    // A refusal keeps the page that is shown, if there is one.
    if (!to) return from ? undefined : show({ status: 403, message: "Forbidden" });
    if (to.routes.length) return to;
    if (request) request.isFailureCertain = true;
    return notFound();
  } catch (error) {
    // The routes that the navigation would have kept are left too now, so they have to be asked.
    if (isAsking || signal.aborted || (canLeave && !await canLeave([], location))) throw error;
    if (!(error instanceof Failure)) {
      // A server's `report` does not fail the render, which has to go on and write the page.
      if (request) request.report(error);
      else router.report(error);
    }
    return show(visibleFailure(error));
  }
}

function destinationOf(
  page: NonNullable<RouterOptions["error"]>,
  location: RouteLocation,
  failure: PageFailure,
): Destination {
  const tag = typeof page === "string" ? page : tagOf(page);
  const props = Object.entries(failure).filter(([name]) => takesProp(tag, name));
  return {
    location: { ...location, params: {} },
    routes: [],
    depths: [],
    tags: [tag],
    keys: [{}],
    props: [Object.fromEntries(props)],
    failure,
  };
}
