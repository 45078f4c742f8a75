import type { Destination } from "./destination.ts";
import type { Resolver } from "./resolver.ts";

/**
 * The status that the routes of a destination ask for, the innermost first. `own` is the router's
 * answer for the innermost route, which only that route can change.
 */
export function statusOf(
  { routes, location }: Destination,
  resolver: Resolver,
  own: number | undefined,
): number | undefined {
  for (const route of routes.toReversed()) {
    const { status: given, path } = route;
    const status = (typeof given === "function"
      ? resolver.call(route, () => given(location))
      : given) ?? own;
    if (status === undefined) continue;
    if (
      status === 200 || (Number.isInteger(status) && status >= 400 && status < 600)
    ) return status;
    throw new RangeError(
      `Router: the status of route "${path}" is ${status}; give 200, or a number from 400 to 599`,
    );
  }
  return own;
}
