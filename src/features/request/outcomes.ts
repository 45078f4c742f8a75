// What `notFound`, `fail` and `redirect` throw. Whoever runs the user's function, such as the router,
// catches these two classes. Any other error is unexpected, and its message is not for a visitor.

/** A failure that the app has foreseen. A visitor may read its message. */
export class Failure extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}

/** Asks for another address. Whoever catches it has to check that `url` is inside the app. */
export class Redirect extends Error {
  constructor(readonly url: string, message: string) {
    super(message);
  }
}

/**
 * Ends a guard or a `resolve` with a 404, by throwing.
 *
 * @example
 * ```ts
 * import { notFound, type Route } from "@mortise/core";
 *
 * const teas = new Map([["1", "Sencha"]]);
 * const route: Route = {
 *   path: "/teas/:id",
 *   component: "tea-page",
 *   resolve: { tea: ({ params }) => teas.get(params.id) ?? notFound() },
 * };
 * ```
 */
export function notFound(): never {
  throw new Failure(404, "Not found");
}

/**
 * Ends a guard or a `resolve` with a status from 400 to 599, by throwing. The router's `error` page
 * shows `message` to the visitor.
 *
 * @example
 * ```ts
 * import { fail, type Route } from "@mortise/core";
 *
 * const route: Route = { path: "/sale", canActivate: () => fail(410, "The sale has ended") };
 * ```
 */
export function fail(status: number, message: string): never {
  if (!(Number.isInteger(status) && status >= 400 && status < 600)) {
    throw new RangeError(`fail: the status is ${status}; give a number from 400 to 599`);
  }
  throw new Failure(status, message);
}

/**
 * Ends a guard or a `resolve` by throwing, and goes to `url` instead. As with `navigateTo`, a URL
 * outside the app is an error.
 *
 * @example
 * ```ts
 * import { redirect, type Route } from "@mortise/core";
 *
 * const route: Route = { path: "/account", canActivate: () => redirect("/sign-in") };
 * ```
 */
export function redirect(url: string): never {
  if (typeof url !== "string") {
    throw new TypeError(`redirect: the URL is ${url}; give text, such as "/sign-in"`);
  }
  // The message is seen only if nothing catches it.
  throw new Redirect(url, `redirect("${url}") works only in a guard or a resolve; use navigateTo`);
}
