import type { Class } from "../../core/injection/token.ts";

/** A place in the app. */
export interface RouteLocation {
  /** The path, the query and the fragment, as they are in the address, without the base. */
  readonly url: string;
  /** The path alone, still percent-encoded. */
  readonly path: string;
  /** The decoded text of each `:param`, and under `*` the rest of the path. */
  readonly params: Readonly<Record<string, string>>;
  /** The decoded query. Of a repeated name, the last value counts. */
  readonly query: Readonly<Record<string, string>>;
  /** What `navigateTo` was given for this history entry. */
  readonly state: unknown;
}

/** Says what a path shows. Its functions may use `inject`, before their first `await`. */
export interface Route {
  /** Segments after the parent's: text, `:param`, or a final `*` for the rest. */
  path: string;
  /** A component class, or a tag. */
  component?: Class | string;
  /** Fetches the code. Without `component` it must give the class, or a module with it as default. */
  load?(): Promise<unknown>;
  /** Calls `load` after the first navigation, rather than when the route is first visited. */
  preload?: boolean;
  /** Keeps the component's instance when the params change, or when another route has shown it. */
  reuse?: boolean;
  /** With `false`, going to it and from it leaves the scroll alone, and the focus returns to its opener. */
  scroll?: boolean;
  /** Routes for the rest of the path, shown in the `<mt-outlet>` of this route's component. */
  children?: readonly Route[];
  /** Another path, which may use this one's params. Without a leading `/` it follows the parent's. */
  redirectTo?: string;
  /** Answers `true` to go on, `false` to refuse, or with a URL to go there instead. */
  canActivate?(
    to: RouteLocation,
    from: RouteLocation | undefined,
  ): boolean | string | Promise<boolean | string>;
  /**
   * Asked before the route is left, or its params change. `false` keeps the page. `instance` is the
   * object of the route's component, if it has one: annotate it with that class.
   */
  canDeactivate?(
    instance: unknown,
    to: RouteLocation,
    from: RouteLocation,
  ): boolean | Promise<boolean>;
  /**
   * Loads the component's props, by name, after the guards and before the page shows. A function runs
   * again when the route's params change, or anything else that it read of `to`. `signal` aborts
   * when its value is no longer wanted.
   */
  resolve?: Record<string, (to: RouteLocation, run: { signal: AbortSignal }) => unknown>;
  /** The document's title. A function runs again when a signal that it read changes. */
  title?: string | ((location: RouteLocation) => string);
  /** The status of a server's response. A function may read the resources of the app's services. */
  status?: number | ((location: RouteLocation) => number | undefined);
}

/** A value for the option `use`. What it holds is private. */
export interface RouterAddOn {
  readonly routerFeatures: object;
}

/** The options of `provideRouter`. */
export interface RouterOptions {
  /** Whether the route is the URL's path (the default), follows its `#`, or is a widget's own. */
  mode?: "history" | "hash" | "memory";
  /** In history mode, the path under which the app is served, such as `/shop`. */
  base?: string;
  /**
   * A component class or a tag, with the props `status` and `message`. It shows when no route
   * matches, or a guard, a `load` or a `resolve` fails.
   */
  error?: Class | string;
  /** `viewTransitions`, `preloadLinks` or both. */
  use?: readonly RouterAddOn[];
  /** A tag in place of `mt-outlet`, for a widget in a page that may have another copy of Mortise. */
  outlet?: string;
}
