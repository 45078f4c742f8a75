import type { ReadonlySignal } from "@preact/signals-core";
import type { RouteLocation } from "./route.ts";

/** The options of {@linkcode Router.navigateTo}. */
export interface NavigateOptions {
  /** A copy is kept with the history entry, so it must be data: reactive or not, but no function. */
  state?: unknown;
  /** Takes the place of the current history entry. */
  replace?: boolean;
  /** `false` leaves the scroll position alone. `true` scrolls even for a route with `scroll: false`. */
  scroll?: boolean;
}

/**
 * Says where the app is, and takes it elsewhere. It needs `provideRouter`.
 *
 * @example
 * ```ts
 * import { Component, html, inject, Router } from "@mortise/core";
 *
 * @Component({ selector: "user-link" })
 * class UserLink {
 *   #router = inject(Router);
 *
 *   render() {
 *     return html`<a href=${this.#router.href("/users/:name", { name: "a/b" })}>Profile</a>`;
 *   }
 * }
 * ```
 */
export abstract class Router {
  /** Where the app is. Until the first navigation has ended, that is where the page was opened. */
  abstract readonly current: ReadonlySignal<RouteLocation>;

  /** Where a navigation that is under way is going, or `null`. */
  abstract readonly pending: ReadonlySignal<RouteLocation | null>;

  /** The `href` of a link to `path`, in this mode and with the base. A param may be any text. */
  abstract href(path: string, params?: Record<string, string | number>): string;

  /**
   * Goes to a path, a relative URL or the result of {@linkcode href}. It gives `false` if a guard
   * refused, a newer navigation took over, or there was an error, which goes to `onError`.
   */
  abstract navigateTo(url: string, options?: NavigateOptions): Promise<boolean>;
}
