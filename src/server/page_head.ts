import type { Injector } from "../core/injection/injector.ts";
import { type Follow, HEAD } from "../features/head/page_head.ts";
import { REPLACED } from "../features/head/replaced.ts";
import { type Caller, keyOf, type Tag, winners } from "../features/head/tags.ts";
import { attributesHtml, escapeHtml } from "./escape.ts";

function tagHtml([name, attributes, text]: Tag): string {
  const start = `<${name}${attributesHtml(Object.entries(attributes))}>`;
  if (text === undefined) return start;
  // Entities mean nothing in a script, but with no `<` no value can end it.
  const content = name === "script" ? text.replaceAll("<", "\\u003c") : escapeHtml(text);
  return `${start}${content}</${name}>`;
}

/** Puts what the route and `head` give in place of a whole page's own tags. */
export class PageHead {
  /** Each caller of `head`, and what brings its tags up to date. */
  readonly callers: Map<Caller, () => void> = new Map();
  #won = new Map<string, Tag[]>();
  /** The page's own tags, under each key that has been written. */
  #replaced: Record<string, Tag[]> = {};

  readonly follow: Follow = (caller, refresh) => {
    this.callers.set(caller, refresh);
    return () => {};
  };

  /** Asks every caller. One that comes later is left to the browser. */
  settle(routeTitle: string | undefined, app: Injector): void {
    // A pipe finds the request's language through the injector.
    for (const refresh of this.callers.values()) app.run(HEAD, refresh);
    const tags: Tag[] = routeTitle === undefined ? [] : [["title", {}, routeTitle]];
    this.#won = winners([{ depth: -1, tags }, ...this.callers.keys()]);
  }

  /** What stands in place of one of the page's own tags, unless that stays. */
  insteadOf(own: Tag): string | undefined {
    const key = keyOf(own);
    const tags = key && this.#won.get(key);
    if (!tags) return;
    const isFirst = (this.#replaced[key] ??= []).push(own) === 1;
    return isFirst ? tags.map(tagHtml).join("") : "";
  }

  /** The end of the head: the tags that replace none, and what the browser may have to put back. */
  rest(): string {
    const won = this.#won;
    if (!won.size) return "";
    const added = [...won].filter(([key]) => !this.#replaced[key]);
    for (const [key] of added) this.#replaced[key] = [];
    const note: Tag = ["meta", { name: REPLACED, content: JSON.stringify(this.#replaced) }];
    return [...added.flatMap(([, tags]) => tags), note].map(tagHtml).join("");
  }
}
