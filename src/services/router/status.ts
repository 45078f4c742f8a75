import type { Destination } from "./destination.ts";
import type { RouteResolver } from "./resolver.ts";

/**
 * The response's status: that of the innermost route that gives one. `own` is what the router has
 * set itself, such as 404 for `*`. The innermost route may override that, and its parents may not.
 */
export function statusOf(
  { routes, location }: Destination,
  resolver: RouteResolver,
  own: number | undefined,
): number | undefined {
  for (const route of routes.toReversed()) {
    const { status: given, path } = route;
    const status = (typeof given === "function"
      ? resolver.call(route, () => given(location))
      : given) ?? own;
    if (status === undefined) continue;
    const isError = Number.isInteger(status) && status >= 400 && status < 600;
    if (status === 200 || isError) return status;
    throw new RangeError(
      `Router: the status of route "${path}" is ${status}; give 200, or a number from 400 to 599`,
    );
  }
  return own;
}
