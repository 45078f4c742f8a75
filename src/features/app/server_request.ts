import { inject, type Injector } from "../../core/injection/injector.ts";
import { type InjectionToken, token } from "../../core/injection/token.ts";

/** The request that a server is rendering. A service reads and writes this in place of the page. */
export interface ServerRequest {
  readonly url: URL;
  /** Holds back what has not rendered yet until `work` has ended. */
  wait(work: Promise<unknown>): void;
  /** Reports a fault that leaves the page usable: to the nearest `onError`, or else to the log. */
  report(error: unknown): void;
  /** The response's status, if it is not 200. */
  status?: number;
  /** Whether the navigation has failed, or the error page shows. A `*` route's 404 is no failure. */
  hasFailed?: boolean;
  /** Whether the browser will come to the same failure: no route matches, or the page's data says so. */
  isFailureCertain?: boolean;
  /** Where the response sends the browser instead. */
  redirect?: string;
  /** What the router adds to a link. `base` is what the page resolves a relative address against. */
  linkAttributes?(href: string, base: URL): [name: string, value: string][];
  /** For the document's `<title>`. */
  title?: string;
  /** For the `<html>` element. */
  lang?: string;
  /** For the `<html>` element. */
  dir?: string;
}

/** A server fills this in, to tell its concurrent renders apart. It is empty in a browser. */
export const serverRenders: {
  /** The injector of the app whose render is running, also after an `await`. */
  injector?(): Injector | undefined;
  /** Calls `work` outside any render, to import a module that all requests will share. */
  outside?<T>(work: () => T): T;
} = {};

/** It is `undefined` in a browser, and under TestBed. */
export const SERVER_REQUEST: InjectionToken<ServerRequest | undefined> = /* @__PURE__ */ token(
  "ServerRequest",
  () => undefined,
);

/**
 * Whether the app is one that a server renders. The absence of `document` does not tell: a server
 * may render in a process that has one, as it does in tests.
 *
 * @example
 * ```ts
 * import { inject, Injectable, IS_SERVER } from "@mortise/core";
 *
 * @Injectable()
 * class Drafts {
 *   storage = inject(IS_SERVER) ? undefined : localStorage;
 * }
 * ```
 */
export const IS_SERVER: InjectionToken<boolean> = /* @__PURE__ */ token(
  "IS_SERVER",
  () => !!inject(SERVER_REQUEST),
);
