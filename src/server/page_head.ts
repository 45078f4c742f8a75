import type { ServerRequest } from "../features/app/server_request.ts";
import { REPLACED } from "../features/head/replaced.ts";
import { type Caller, keyOf, type Tag, winners } from "../features/head/tags.ts";
import { attributesHtml, escapeHtml } from "./escape.ts";

function tagHtml([name, attributes, text]: Tag): string {
  const start = `<${name}${attributesHtml(Object.entries(attributes))}>`;
  if (text === undefined) return start;
  // JSON has had its `<` escaped, and entities mean nothing in a script.
  return `${start}${name === "script" ? text : escapeHtml(text)}</${name}>`;
}

/** Puts what the route and `head` give in place of a whole page's own tags. */
export class PageHead {
  #request: ServerRequest;
  #won: Map<string, Tag[]> | undefined;
  /** The page's own tags, under each key that has been written. */
  #replaced: Record<string, Tag[]> = {};

  constructor(request: ServerRequest) {
    this.#request = request;
  }

  /** Asks every caller, once. One that comes later is left to the browser. */
  settle(): Map<string, Tag[]> {
    const { title, heads } = this.#request;
    const route: Caller = { depth: -1, tags: title === undefined ? [] : [["title", {}, title]] };
    return this.#won ??= winners([route, ...heads.map((read) => read() as Caller)]);
  }

  /** What stands in place of one of the page's own tags, unless that stays. */
  insteadOf(own: Tag): string | undefined {
    const key = keyOf(own);
    const tags = key && this.settle().get(key);
    if (!tags) return;
    const isFirst = (this.#replaced[key] ??= []).push(own) === 1;
    return isFirst ? tags.map(tagHtml).join("") : "";
  }

  /** The end of the head: the tags that replace none, and what the browser may have to put back. */
  rest(): string {
    const won = this.settle();
    if (!won.size) return "";
    const added = [...won].filter(([key]) => !this.#replaced[key]);
    for (const [key] of added) this.#replaced[key] = [];
    const note: Tag = ["meta", { name: REPLACED, content: JSON.stringify(this.#replaced) }];
    return [...added.flatMap(([, tags]) => tags), note].map(tagHtml).join("");
  }
}
