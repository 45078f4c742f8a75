import { decode, decodeSegment, encode, encodeSegment, partsOf, segmentsOf } from "../escape.ts";
import { type FieldFormat, formatOf, type UrlField, type ValueOf } from "./fields.ts";

/** Turns a page's state into its address, and back. */
export interface UrlCodec<State> {
  /** The one address of `state`: a path and a query. A field that is left out has its default. */
  build(state?: Partial<State>): string;
  /** Reads an address or a whole URL. What is missing or malformed gets its default. */
  parse(url: string | URL): State;
}

/** Stands for an empty field in the middle of a path. */
const GAP = "-";

function writeSegment(text: string, { hyphenates }: FieldFormat): string {
  // A lone space between words becomes a hyphen, so a run of real hyphens gets one more.
  const slug = text.replace(/-+|(?<=[^ -]) (?=[^ -])/g, (run) => run === " " ? "-" : `${run}-`);
  return text ? encodeSegment(hyphenates ? slug : text) : GAP;
}

function readSegment(segment: string, { hyphenates }: FieldFormat): string {
  const text = segment === GAP ? "" : decodeSegment(segment);
  return hyphenates ? text.replace(/-+/g, (run) => run.slice(1) || " ") : text;
}

function readQuery(search: string): string[][] {
  return search.slice(1).replaceAll("+", " ").split("&")
    .map((pair) => /^([^=]*)=?([^]*)/.exec(pair)!.slice(1).map(decode));
}

/**
 * Gives search state a short, readable address. Fields that `path` names go there, the others go in
 * the query, and defaults are left out.
 *
 * @example
 * ```ts
 * import { urlCodec } from "@mortise/core";
 *
 * const search = urlCodec({
 *   path: "/search/:text/:colors",
 *   fields: { text: "text", colors: "list", price: "range", page: "page" },
 * });
 * search.build({ text: "warm coat", colors: ["red"], price: { min: 5, max: 20 }, page: 2 });
 * // "/search/warm-coat/red?price=5..20&page=2"
 * ```
 */
export function urlCodec<const Fields extends Record<string, UrlField>>(
  schema: { path: string; fields: Fields },
): UrlCodec<{ -readonly [Key in keyof Fields]: ValueOf<Fields[Key]> }> {
  const formats = new Map(
    Object.entries(schema.fields).map(([key, field]) => [key, formatOf(key, field)]),
  );
  const parts = segmentsOf(schema.path);
  const unknown = parts.find((part) => part[0] === ":" && !formats.has(part.slice(1)));
  if (unknown) throw new TypeError(`urlCodec: ${schema.path} has ${unknown}; add it to the fields`);
  const names = [...formats.values()].map(({ name }) => name);
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated) throw new TypeError(`urlCodec: two fields are named ${repeated}; rename one`);

  return {
    build(state: Record<string, unknown> = {}): string {
      const segments = parts.map((part) => encode(decode(part)));
      const query = [];
      let length = parts.findLastIndex((part) => part[0] !== ":") + 1;
      for (const [key, format] of formats) {
        const text = state[key] == null ? format.defaultText : format.write(state[key]);
        const at = parts.indexOf(`:${key}`);
        if (at >= 0) segments[at] = writeSegment(text, format);
        if (text === format.defaultText) continue;
        length = Math.max(length, at + 1);
        if (at < 0) query.push(`${encode(format.name)}=${encode(text)}`.replaceAll("%20", "+"));
      }
      return `/${segments.slice(0, length).join("/")}${query.length ? "?" : ""}${query.join("&")}`
        .replaceAll("%2C", ",");
    },

    parse(url) {
      const [path, search] = partsOf(`${url}`.replace(/^[a-z][\w+.-]*:\/\/[^/?#]*/i, ""));
      const segments = segmentsOf(path);
      const isOurs = parts.every((part, at) =>
        part[0] === ":" || decode(part) === decode(segments[at] ?? "")
      );
      const query = readQuery(search);

      function textOf(key: string, format: FieldFormat): string | undefined {
        const at = parts.indexOf(`:${key}`);
        if (at >= 0 && isOurs && segments[at]) return readSegment(segments[at], format);
        // A plain form sends every field in the query, and a list as one pair for each item.
        const texts = query.filter(([name]) => name === format.name).map(([, text]) => text);
        return format.isList && texts.length ? texts.join() : texts.at(-1);
      }

      return Object.fromEntries([...formats].map(([key, format]) => {
        const { read, defaultText } = format;
        return [key, read(textOf(key, format) ?? defaultText) ?? read(defaultText)];
      })) as never;
    },
  };
}
