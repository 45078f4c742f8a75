// Services with the same members, here called twins, give their resources the same `loadKey`. Their
// classes' names do not survive a minifier, and the order in which they are made differs between a
// server and a browser. What does not differ is the order in which one constructor asks for them. So
// a twin is known by its places, such as "the second of the twins that <shop-page> leads to". A server
// sends the value under each of its places, since it cannot know who will ask first in the browser.
import { definitions } from "../../core/component/definition.ts";
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import type { Injector } from "../../core/injection/injector.ts";
import type { Class, Token } from "../../core/injection/token.ts";

/** The places of `twin`, among the `twins` that have started so far in `component` or the `app`. */
export function placesOf(
  twin: Token,
  twins: Token[],
  component: Lifecycle | undefined,
  app: Injector,
): string[] {
  if (component) {
    const provided = (component.definition.providers ?? [])
      .map((provider) => typeof provider === "function" ? provider : provider.provide);
    // One that it does not provide is its own, which no other component asks for.
    const own = twins.filter((other) => !provided.includes(other));
    return [`${[...provided, ...own].indexOf(twin)}`];
  }
  const asked = app.asked ?? new Map<Token | string, Set<Token>>();
  const services = new Set<unknown>([...asked.values()].flatMap((keys) => [...keys]));
  return [...asked.keys()].filter((asker) => !services.has(asker)).flatMap((asker) => {
    const seen = new Set<Token | string>();
    const found: Token[] = [];
    (function visit(key: Token | string): void {
      if (seen.has(key)) return;
      seen.add(key);
      asked.get(key)?.forEach(visit);
      // After those that it asks for, which are complete before it is.
      if (twins.includes(key as Token)) found.push(key as Token);
    })(asker);
    return found.includes(twin) ? [`${nameOf(asker)} ${found.indexOf(twin)}`] : [];
  });
}

function nameOf(asker: Token | string): string {
  if (typeof asker === "string") return asker;
  const { prototype } = asker as Class;
  return definitions.get(asker as Class)?.selector ?? `${Object.getOwnPropertyNames(prototype)}`;
}
