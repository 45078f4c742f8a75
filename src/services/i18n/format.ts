import type { TemplateResult } from "lit-html";
import { valueOf } from "../../core/reactivity/live_field.ts";
import { html } from "../../core/template/html.ts";
import { asSource } from "../../core/template/source.ts";
import { TAG } from "../../core/template/tags.ts";

/** The values for a message's placeholders. */
export type Params = Readonly<Record<string, unknown>>;

/** Fills in a message, in place of the built-in `{name}` syntax. `language` is the message's own. */
// deno-lint-ignore no-explicit-any -- each ICU library has its own type for params.
export type Formatter = (message: string, params: Record<string, any>, language: string) => unknown;

const PLACEHOLDER = /\{\s*([\p{L}\p{N}_$.-]+)\s*\}/u;
/** Tags, comments and entities. */
const MARKUP = /* @__PURE__ */ (() => new RegExp(`${TAG.source}|&#?\\w+;`, "gi"))();
/** Unicode keeps these two for a program's internal use, so no real text has them. */
const MARKS = /[\ufdd0\ufdd1]/g;
const MARKED = /\ufdd0(\d+)\ufdd1/;

/** A plain copy of `params`, with its signals read. */
export function readParams(params: object | undefined): Params {
  return Object.fromEntries(Object.entries(params ?? {}).map(([name, x]) => [name, valueOf(x)]));
}

/** The message's own text at even indexes, and the params' values between. */
function split(message: string, params: Params): unknown[] {
  return message.split(PLACEHOLDER).map((piece, at) =>
    at % 2 === 0 ? piece : Object.hasOwn(params, piece) ? params[piece] ?? "" : `{${piece}}`
  );
}

export function fillText(message: string, params: Params): string {
  return split(message, params).join("");
}

/** lit-html caches a template by its array of strings. Only messages get in here, never params. */
const stringsByText = /* @__PURE__ */ new Map<string, TemplateStringsArray>();

/** `pieces` has trusted markup at even indexes, and the values to bind between. */
function template(pieces: unknown[]): TemplateResult {
  const markup = pieces.filter((_, at) => at % 2 === 0) as string[];
  const key = JSON.stringify(markup);
  if (!stringsByText.has(key)) {
    // In "<{limit}" the bracket is text, but lit-html would take the binding for a tag's name.
    const strings = markup.map((text) => text.replace(/<$/, "&lt;"));
    stringsByText.set(key, asSource(strings));
  }
  return html(stringsByText.get(key)!, ...pieces.filter((_, at) => at % 2));
}

export function fillMarkup(message: string, params: Params): TemplateResult {
  return template(split(message, params));
}

/**
 * A formatter returns one string, in which a message's trusted markup could not be told from markup
 * in a param. So the message's markup is swapped for placeholders first, and all other text that
 * comes back is bound as a value. Plain params are not swapped, as `select` and `plural` need them.
 */
export function formatMarkup(
  message: string,
  params: Params,
  format: (message: string, params: Params) => string,
): TemplateResult {
  const hidden: ({ markup: string } | { value: unknown })[] = [];
  const hide = (item: (typeof hidden)[0]): string => `\ufdd0${hidden.push(item) - 1}\ufdd1`;
  const masked = message.replace(MARKUP, (tag) => {
    // The arguments in a tag's attributes stay, for the formatter to fill in.
    let depth = 0;
    return tag.split(/([{}])/).map((piece) => {
      if (piece === "{") depth++;
      else if (piece === "}") depth--;
      else if (!depth && piece) return hide({ markup: piece });
      return piece;
    }).join("");
  });
  const safe = Object.entries(params).map(([name, value]) => {
    if (typeof value === "string") return [name, value.replace(MARKS, "")];
    const isRich = Object(value) === value && !(value instanceof Date);
    return [name, isRich ? hide({ value }) : value];
  });
  const pieces: unknown[] = [""];
  format(masked, Object.fromEntries(safe)).split(MARKED).forEach((piece, at) => {
    const item = at % 2 ? hidden[+piece] : { value: piece };
    if ("markup" in item) pieces.push(pieces.pop() + item.markup);
    else pieces.push(item.value, "");
  });
  return template(pieces);
}
