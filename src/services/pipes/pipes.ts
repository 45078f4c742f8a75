import type { Source } from "../../core/reactivity/subscribe.ts";
import { type DateFormat, formatDate } from "./dates.ts";
import { type Locale, localesFor } from "./language.ts";
import { currencyLocale, dateLocale, numberLocale } from "./angular_arguments.ts";
import { newestValue } from "./newest_value.ts";
import { formatNumber, type Numeric, pluralForm } from "./intl.ts";

type Maybe<T> = T | null | undefined;
type Texts = Readonly<Record<string, string>>;

/** The functions of {@linkcode pipes}. */
export interface Pipes {
  /** The newest value of a promise, a signal, an Observable or an async iterable. */
  async<T>(source: Maybe<Source<T> | PromiseLike<T>>): T | undefined;
  /** The value as JSON, indented by two spaces unless `indent` differs. */
  json(value: unknown, indent?: number): string;
  /** The text in lower case, by the language's rules. */
  lowercase(text: Maybe<string | number>, locale?: Locale): string;
  /** The text in upper case, by the language's rules. */
  uppercase(text: Maybe<string | number>, locale?: Locale): string;
  /** The text with each word's first letter in upper case, and the rest in lower case. */
  titlecase(text: Maybe<string | number>, locale?: Locale): string;
  /** The entries of a Map, in its own order. */
  keyvalue<K, V>(map: Maybe<ReadonlyMap<K, V>>): { key: K; value: V }[];
  /** The entries of an object, in its own order. */
  keyvalue<T extends object>(object: Maybe<T>): { key: string; value: T[keyof T] }[];
  /** A part of a text. It counts characters as a reader does, and so never cuts an emoji. */
  slice(text: string, start?: number, end?: number): string;
  /** A part of a list. */
  slice<T>(list: Maybe<Iterable<T> & object>, start?: number, end?: number): T[];
  /** A part of a text that may be missing. A missing one gives `[]`, which shows as nothing. */
  slice(text: Maybe<string>, start?: number, end?: number): string | never[];
  /** A date, in the `"medium"` style unless `format` differs. */
  date(
    value: Maybe<Date | Numeric | { toJSON(): string | null }>,
    format?: DateFormat,
    locale?: Locale,
  ): string;
  /** An amount of the currency with the ISO 4217 `code`, such as `"EUR"`. */
  currency(value: Maybe<Numeric>, code: string, locale?: Locale): string;
  /** A number. Without options, the locale may come second. */
  number(
    value: Maybe<Numeric>,
    options?: Intl.NumberFormatOptions | string,
    locale?: Locale,
  ): string;
  /** A fraction as a percentage: 0.25 is 25%. Without options, the locale may come second. */
  percent(
    value: Maybe<Numeric>,
    options?: Intl.NumberFormatOptions | string,
    locale?: Locale,
  ): string;
  /** The form for a count, from `"=0"`, `one`, `few`, `other` and so on. `#` stands for the count. */
  i18nPlural(count: Maybe<Numeric>, forms: Texts, locale?: Locale): string;
  /** The text that `choices` has for the value, or else its `other`. */
  i18nSelect(value: Maybe<string | number | boolean>, choices: Texts): string;
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 80));
  if (typeof value !== "object" || value instanceof Date) return String(value);
  try {
    return JSON.stringify(value).slice(0, 80);
  } catch {
    return "an object";
  }
}

/** What all pipes share: an empty value gives `empty`, and a failure names the pipe and the value. */
function run<T>(name: string, value: unknown, format: () => T, empty: unknown = ""): T {
  if (value == null || value === "") return empty as T;
  try {
    return format();
  } catch (cause) {
    const Kind = cause instanceof RangeError ? RangeError : TypeError;
    const reason = (cause as Error)?.message ?? cause;
    throw new Kind(`pipes.${name}: cannot format ${describe(value)}: ${reason}`, { cause });
  }
}

function refuse(reason: string): never {
  throw new TypeError(reason);
}

function readText(value: unknown): string {
  return typeof value === "string" || typeof value === "number"
    ? String(value)
    : refuse("it is not text");
}

function titlecase(text: string, locales: string[]): string {
  return text.replace(
    /([\p{L}\p{N}])([\p{L}\p{N}\p{M}'’]*)/gu,
    // The whole word is lowered at once, since a Greek sigma depends on what is before it.
    (word, first: string) =>
      first.toLocaleUpperCase(locales) +
      word.toLocaleLowerCase(locales).slice(first.toLocaleLowerCase(locales).length),
  );
}

let segmenter: Intl.Segmenter | undefined;

function slice(value: unknown, start?: number, end?: number): unknown {
  if (typeof value === "string") {
    const characters = (segmenter ??= new Intl.Segmenter()).segment(value);
    return Array.from(characters, ({ segment }) => segment).slice(start, end).join("");
  }
  if (!(Symbol.iterator in Object(value))) refuse("it is neither text nor a list");
  return (Array.isArray(value) ? value : [...value as unknown[]]).slice(start, end);
}

function currency(value: unknown, code: string, locale?: Locale, ...rest: unknown[]): string {
  if (!/^[a-z]{3}$/i.test(code)) {
    refuse(`"${code}" is no currency code; write three letters, such as EUR`);
  }
  const locales = localesFor(currencyLocale(code, locale, rest));
  return formatNumber(value, locales, { style: "currency", currency: code });
}

function numberPipe(name: string, style?: "percent"): Pipes["number"] {
  return (value, options, locale) =>
    run(name, value, () => {
      const locales = localesFor(numberLocale(options, locale));
      return formatNumber(value, locales, { style, ...typeof options === "string" ? {} : options });
    });
}

/**
 * Plain functions that format values for a template, in the app's language unless the last argument
 * names another. An empty value gives empty text.
 *
 * @example
 * ```ts
 * import { html, pipes } from "@mortise/core";
 *
 * html`<p>${pipes.currency(19.9, "EUR")}, due on ${pipes.date("2031-12-24", "long")}</p>`;
 * ```
 */
export const pipes: Pipes = {
  async: (source) =>
    source == null ? undefined : run("async", source, () => newestValue(source) as never),
  json: (value, indent = 2) =>
    run("json", value, () => {
      return JSON.stringify(value, null, indent) ?? refuse("JSON has no such value");
    }),
  lowercase: (text, locale) =>
    run("lowercase", text, () => readText(text).toLocaleLowerCase(localesFor(locale))),
  uppercase: (text, locale) =>
    run("uppercase", text, () => readText(text).toLocaleUpperCase(localesFor(locale))),
  titlecase: (text, locale) =>
    run("titlecase", text, () => titlecase(readText(text), localesFor(locale))),
  keyvalue: (source: Maybe<object>) =>
    run("keyvalue", source, () => {
      if (typeof source !== "object") refuse("it is neither an object nor a Map");
      const entries = source instanceof Map ? [...source] : Object.entries(source!);
      return entries.map(([key, value]) => ({ key, value }));
    }, []),
  slice: (value: unknown, start?: number, end?: number) =>
    run("slice", value, () => slice(value, start, end), value ?? []) as never,
  date: (value, format, locale, ...rest: unknown[]) =>
    run("date", value, () => {
      return formatDate(value, format || "medium", localesFor(dateLocale(locale, rest)));
    }),
  currency: (value, code, ...rest) => run("currency", value, () => currency(value, code, ...rest)),
  number: /* @__PURE__ */ numberPipe("number"),
  percent: /* @__PURE__ */ numberPipe("percent", "percent"),
  i18nPlural: (count, forms, locale) =>
    run("i18nPlural", count, () => {
      const locales = localesFor(locale);
      const form = pluralForm(forms, count, locales) ?? refuse("no form fits it; add `other`");
      return form.replaceAll("#", formatNumber(count, locales));
    }),
  i18nSelect: (value, choices) =>
    run("i18nSelect", value, () => {
      const key = Object.hasOwn(choices, `${value}`) ? `${value}` : "other";
      return choices[key] ?? refuse("no choice fits it; add `other`");
    }),
};
