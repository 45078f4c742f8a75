import type { Injector } from "../core/injection/injector.ts";
import { declaredLazy } from "../features/app/lazy_tags.ts";
import { type Follow, HEAD } from "../features/head/head.ts";
import { LAZY_CALLERS, REPLACED } from "../features/head/replaced.ts";
import { type Caller, effectiveTags, keyOf, kindOf, type Tag } from "../features/head/tags.ts";
import { attributesHtml, escapeHtml } from "./escape.ts";
import type { ServerLifecycle } from "./server_lifecycle.ts";

function tagHtml([name, attributes, text]: Tag): string {
  const start = `<${name}${attributesHtml(Object.entries(attributes))}>`;
  if (text === undefined) return start;
  // Entities mean nothing in a script, but with no `<` no value can end it.
  const content = name === "script" ? text.replaceAll("<", "\\u003c") : escapeHtml(text);
  return `${start}${content}</${name}>`;
}

/** Replaces tags in a whole page's `<head>` with those that the route and `head()` give. */
export class PageHead {
  /** Each caller of `head`, and what brings its tags up to date. */
  readonly callers: Map<Caller, () => void> = new Map();
  /** By key, the tags of the caller that has won it. */
  #effectiveTags = new Map<string, Tag[]>();
  /** The page's own tags, under each key that has been written. */
  #replaced: Record<string, Tag[]> = {};
  /** The keys whose tags are in the page. */
  #written = new Set<string>();
  /** For each caller inside a lazy component, the nearest lazy component above it. */
  #lazyHosts = new Map<Caller, ServerLifecycle>();

  readonly follow: Follow = (caller, refresh, component) => {
    this.callers.set(caller, refresh);
    let host = component as ServerLifecycle | undefined;
    while (host && !declaredLazy.has(host.tag)) host = host.owner;
    if (host) this.#lazyHosts.set(caller, host);
    return () => {
      this.callers.delete(caller);
      this.#lazyHosts.delete(caller);
    };
  };

  /** Collects the tags of all callers so far. A later one takes effect only in the browser. */
  settle(routeTitle: string | undefined, app: Injector): void {
    // A pipe finds the request's language through the injector.
    for (const refresh of this.callers.values()) app.run(HEAD, refresh);
    const tags: Tag[] = routeTitle === undefined ? [] : [["title", {}, routeTitle]];
    this.#effectiveTags = effectiveTags([{ depth: -1, tags }, ...this.callers.keys()]);
  }

  /** The HTML that replaces one of the page's own tags, or `undefined` if the tag stays. */
  insteadOf(own: Tag): string | undefined {
    const key = keyOf(own);
    const tags = key && this.#effectiveTags.get(key);
    if (!tags) return;
    (this.#replaced[key] ??= []).push(own);
    const keys = [...this.#effectiveTags.keys()];
    // The order of links matters, so those that precede this one cannot wait for the head's end.
    const earlier = own[0] === "link" ? keys.slice(0, keys.indexOf(key)) : [];
    return this.#write([
      ...earlier.filter((other) => kindOf(this.#effectiveTags.get(other)![0]) === kindOf(own)),
      key,
    ]);
  }

  /** The end of the head: the tags that replace none, and what the browser needs to take over. */
  rest(): string {
    const keys = [...this.#effectiveTags.keys()];
    if (!keys.length) return "";
    for (const key of keys) this.#replaced[key] ??= [];
    const byHost: Record<string, Caller[]> = {};
    for (const [caller, { key }] of this.#lazyHosts) if (key) (byHost[key] ??= []).push(caller);
    return this.#write(keys) + dataTagHtml(REPLACED, this.#replaced) +
      (this.#lazyHosts.size ? dataTagHtml(LAZY_CALLERS, byHost) : "");
  }

  #write(keys: string[]): string {
    const fresh = keys.filter((key) => !this.#written.has(key));
    for (const key of fresh) this.#written.add(key);
    return fresh.flatMap((key) => this.#effectiveTags.get(key)!).map(tagHtml).join("");
  }
}

function dataTagHtml(name: string, data: object): string {
  return tagHtml(["meta", { name, content: JSON.stringify(data) }]);
}
