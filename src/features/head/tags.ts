import { checkOptions } from "../../core/injection/options.ts";

type HeadText = string | number | null | undefined;

/** What {@linkcode head} puts in the page. An absent value leaves its key to whoever is further out. */
export interface Head {
  /** The document's title. */
  title?: HeadText;
  /** By `name`, or by `property` for `og:…` and its kin. A list gives a tag for each item. */
  meta?: Readonly<Record<string, HeadText | readonly HeadText[]>>;
  /** The attributes of each `<link>`. One with no `href` is left out. */
  links?: readonly ({ rel: string; href: HeadText } & Readonly<Record<string, HeadText>>)[];
  /** Structured data, which is written as JSON. */
  jsonLd?: object | null;
}

/** An element of the head, as data. */
export type Tag = [name: string, attributes: Record<string, string>, text?: string];

/** A component or a service that has called `head`, with the tags that it gives now. */
export interface Caller {
  /** How many components it is in. An app's service is in none. */
  depth: number;
  tags: Tag[];
}

const JSON_LD = "application/ld+json";

/** Tags with the same key replace each other. A tag with no key is never replaced. */
export function keyOf([name, attributes]: Tag): string | undefined {
  const { rel, href, hreflang, type, property = attributes.name } = attributes;
  if (name === "meta") return property && `meta ${property}`;
  if (name !== "link") return name === "title" || type === JSON_LD ? name : undefined;
  // A page has one canonical address and one set of icons, but any number of sheets and preloads.
  return `link ${rel} ${
    /sheet|pre[^v]/.test(rel) ? href : rel === "alternate" ? [hreflang, type] : ""
  }`;
}

/** Among the tags of one kind the order counts, as a later sheet beats an earlier one. */
export function kindOf([name, { rel = "" }]: Tag): string {
  return name + rel;
}

export function tagsOf(given: Head): Tag[] {
  checkOptions("head()", given, "title, meta, links, jsonLd");
  const { title, meta, links, jsonLd } = given;
  const tags: Tag[] = title == null ? [] : [["title", {}, `${title}`]];
  for (const [key, values] of Object.entries(meta ?? {})) {
    // Open Graph is open to any prefix, such as `article:`, `place:` or `al:`.
    const by = /^(?!twitter).*:/.test(key) ? "property" : "name";
    for (const value of [values].flat()) {
      if (value != null) tags.push(["meta", { [by]: key, content: `${value}` }]);
    }
  }
  for (const link of links ?? []) {
    const attributes: Tag[1] = {};
    for (const [name, value] of Object.entries(link)) {
      if (/^on|[^a-z-]/i.test(name)) {
        throw new TypeError(`head(): a link cannot have the attribute "${name}"`);
      }
      if (value != null) attributes[name] = `${value}`;
    }
    if (attributes.href) tags.push(["link", attributes]);
  }
  if (jsonLd) tags.push(["script", { type: JSON_LD }, JSON.stringify(jsonLd)]);
  return tags;
}

/** For each key, the tags of the innermost caller that has any. Among equals the later one wins. */
export function effectiveTags(callers: Iterable<Caller>): Map<string, Tag[]> {
  const winning = new Map<string, Tag[]>();
  for (const { tags } of [...callers].sort((a, b) => a.depth - b.depth)) {
    for (const key of tags.map(keyOf)) {
      // So that the keys are in the order that their winner gives.
      winning.delete(key!);
      winning.set(key!, tags.filter((tag) => keyOf(tag) === key));
    }
  }
  return winning;
}
