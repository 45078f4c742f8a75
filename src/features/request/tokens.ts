// A server's render provides all three.
import { type InjectionToken, token } from "../../core/injection/token.ts";

/**
 * The request that a server is answering, or `null` in a browser. A page for which it is injected
 * is `Cache-Control: private`, unless the app writes `public` or `s-maxage`.
 *
 * @example
 * ```ts
 * import { inject, Injectable, REQUEST } from "@mortise/core";
 *
 * @Injectable()
 * class Visitor {
 *   cookies = inject(REQUEST)?.headers.get("cookie");
 * }
 * ```
 */
export const REQUEST: InjectionToken<Request | null> = /* @__PURE__ */ token("REQUEST", () => null);

/**
 * The headers of a server's answer, or `null` in a browser.
 *
 * @example
 * ```ts
 * import { Component, inject, RESPONSE_HEADERS } from "@mortise/core";
 *
 * @Component({ selector: "price-list" })
 * class PriceList {
 *   constructor() {
 *     inject(RESPONSE_HEADERS)?.set("cache-control", "max-age=60");
 *   }
 * }
 * ```
 */
export const RESPONSE_HEADERS: InjectionToken<Headers | null> = /* @__PURE__ */ token(
  "RESPONSE_HEADERS",
  () => null,
);

/** `fetch`, without what some runtimes add to it. */
export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/**
 * `fetch`, as a token that a test can replace. On a server, a relative address goes to the app's own
 * handler, in process, with the request's `cookie` and `authorization`.
 *
 * @example
 * ```ts
 * import { FETCH, inject, Injectable, resource } from "@mortise/core";
 *
 * @Injectable()
 * class Menu {
 *   #fetch = inject(FETCH);
 *   drinks = resource(async ({ signal }) => (await this.#fetch("/api/drinks", { signal })).json());
 * }
 * ```
 */
export const FETCH: InjectionToken<Fetch> = /* @__PURE__ */ token<Fetch>(
  "FETCH",
  () => (input, init) => fetch(input, init),
);
