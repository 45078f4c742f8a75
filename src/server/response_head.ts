// Decides when a render's status, headers and `<head>` are final. They are sent first, but any
// component may set them. A render to a string waits for the whole page. A stream cannot, so it
// waits only for the route and the translations.
import { runAs } from "../core/reactivity/scheduler.ts";
import type { AppRouter } from "../services/router/app_router.ts";
import { Router } from "../services/router/router.ts";
import { statusOf } from "../services/router/status.ts";
import { titledRoute } from "../services/router/match.ts";
import type { Session } from "./session.ts";

export async function whenHeadIsKnown(session: Session): Promise<void> {
  const { app: { injector }, request, head, gaps, isStream } = session;
  // The outlet may be below a component that is waiting, and then nothing has asked for the route.
  const router = injector.provides(Router)
    ? runAs(session.firstComponent, () => injector.get(Router) as AppRouter)
    : undefined;
  await whenRouted(session);
  if (!isStream) await whenWritten(session);
  else if (router && gaps.size) {
    // The route's component starts within a few microtasks, and is the likeliest to set the head.
    await new Promise((resolve) => setTimeout(resolve));
    await whenRouted(session);
  }
  if (router) await settleStatus(session, router);
  session.throwIfFailed();
  head.settle(request.title, injector);
  if (!isStream && request.redirect === undefined) {
    // Nothing will read a resource's error from now on, and an `onError` can still show a fallback.
    session.reportUnreadFailures();
    if (gaps.size) {
      await whenWritten(session);
      head.settle(request.title, injector);
    }
  }
  session.throwIfFailed();
}

async function whenRouted(session: Session): Promise<void> {
  const { waits, deadline } = session;
  while (waits.size && !deadline.hasPassed) await session.race(Promise.all(waits));
}

/** Waits for every component, and for the resources that a service's `head` may read. */
async function whenWritten(session: Session): Promise<void> {
  const { request, waits, gaps, head, deadline } = session;
  while (request.redirect === undefined) {
    const readsMore = !deadline.hasPassed && (waits.size || head.callers.size);
    const blocker = readsMore && session.blocker(undefined);
    // A gap ends by itself at the timeout.
    if (gaps.size) await Promise.race([session.failure, Promise.all(gaps)]);
    else if (blocker) await session.race(blocker);
    else return;
  }
}

/** A route's title or status may be a function that reads, and so starts, a service's resource. */
async function settleStatus(session: Session, router: AppRouter): Promise<void> {
  const { request, deadline } = session;
  // The time ran out in a guard or a `resolve`, so the outlets are empty.
  if (router.firstNavigation) request.status = 500;
  for (let shown; (shown = router.shown.peek()) && request.redirect === undefined;) {
    const status = statusOf(shown, router.resolver, request.status);
    const readers = [titledRoute(shown.routes)?.title, ...shown.routes.map((it) => it.status)];
    const mayWait = !deadline.hasPassed && readers.some((it) => typeof it === "function");
    const blocker = mayWait && session.blocker(undefined);
    if (!blocker) return void (request.status = status);
    await session.race(blocker);
  }
}
