// Numbers and plurals through `Intl`, and the cache for its formatters, which are slow to make.

/** A server is sent languages by its visitors, so the cache needs a limit. */
const CACHE_LIMIT = 500;

const cache = /* @__PURE__ */ new Map<string, unknown>();

/** Caches by the JSON of `key`. All apps share the cache. */
export function cached<T>(key: unknown[], make: () => T): T {
  const id = JSON.stringify(key);
  if (!cache.has(id)) {
    if (cache.size >= CACHE_LIMIT) cache.delete(cache.keys().next().value!);
    cache.set(id, make());
  }
  return cache.get(id) as T;
}

/** A number, or one as a database driver or JSON gives it: `"19.90"`. */
export type Numeric = number | bigint | string;

/** Checks that `value` is a number. Text stays text, since `Intl` reads it without rounding. */
function readNumber(value: unknown): Numeric {
  if (typeof value === "bigint" || (typeof value === "number" && !isNaN(value))) return value;
  if (typeof value === "string" && /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(value)) {
    return value.trim();
  }
  throw new TypeError("it is not a number; write one like 1234.5, with no grouping");
}

export function formatNumber(
  value: unknown,
  locales: string[],
  options?: Intl.NumberFormatOptions,
): string {
  // By default `Intl` keeps the minus of a number that it has rounded to zero.
  const signDisplay = options?.signDisplay ?? "negative";
  return cached(
    ["number", locales, options],
    () => new Intl.NumberFormat(locales, { ...options, signDisplay }),
  ).format(readNumber(value) as number);
}

/** The form for `count`: an exact one such as `"=0"`, else its plural category's, else `other`. */
export function pluralForm<T>(
  forms: Readonly<Record<string, T>>,
  count: unknown,
  locales: string[],
): T | undefined {
  const number = Number(readNumber(count));
  const rules = cached(["plural", locales], () => new Intl.PluralRules(locales));
  return forms[`=${number}`] ?? forms[rules.select(number)] ?? forms.other;
}
