import { currentLifetime } from "../../core/component/lifetime.ts";
import { currentInjector } from "../../core/injection/injector.ts";
import type { Job } from "../../core/reactivity/scheduler.ts";
import { HEAD } from "./page_head.ts";
import { type Caller, type Head, tagsOf } from "./tags.ts";

/**
 * Puts a title, `<meta>` and `<link>` tags and structured data in the page's head, and follows what
 * `read` reads. It is for the construction of a component or a service. For each key the innermost
 * caller wins, and when that one unmounts, what was there before comes back.
 *
 * @example
 * ```ts
 * import { Component, head, Prop } from "@mortise/core";
 *
 * @Component({ selector: "drink-page" })
 * class DrinkPage {
 *   @Prop() name = "";
 *
 *   constructor() {
 *     head(() => ({ title: this.name, meta: { description: `All about ${this.name}` } }));
 *   }
 * }
 * ```
 */
export function head(read: () => Head | null | undefined): void {
  if (typeof read !== "function") {
    throw new TypeError("head() needs a function, such as () => ({ title })");
  }
  const { component, keep, invoke } = currentLifetime("head()");
  const register = currentInjector!.get(HEAD);
  keep(() => {
    const caller: Caller = { depth: 0, tags: [] };
    for (let at: Job | undefined = component; at; at = at.owner) caller.depth++;
    return register(caller, () => invoke(() => caller.tags = tagsOf(read() ?? {}), []), component);
  });
}
