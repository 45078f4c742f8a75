// Angular has pipes of the same names, which take a time zone, digits or a symbol where ours take a
// language. Each function here returns the language argument, or throws an error that says what to
// write in place of Angular's.
import type { Locale } from "./language.ts";

const DIGITS = /^(\d*)\.(?:(\d+)(?:-(\d+))?)?$/;
const ZONE = /^([Uu][Tt][Cc]|[Gg][Mm][Tt])\b|^([A-Z]{2,4}T|Z)$|^[+-]\d|^[A-Za-z]+\/\w/;
const DISPLAY = /^(symbol(-narrow)?|code|true|false)$|\p{Sc}/u;

/** `rest` is what follows the language. */
function assertNoExtra(rest: unknown[], advice: string): void {
  const extra = rest.find(Boolean);
  if (extra) {
    throw new RangeError(
      `${JSON.stringify(extra)} follows the language, which is the last argument; ${advice}`,
    );
  }
}

/** The options that say what Angular's `"1.2-2"` does, as source text. */
function digitOptions(text: unknown): string {
  const [, whole, least, most] = DIGITS.exec(String(text)) ?? [];
  return [
    +whole > 1 && `minimumIntegerDigits: ${+whole}`,
    least && `minimumFractionDigits: ${+least}`,
    most && `maximumFractionDigits: ${+most}`,
  ].filter(Boolean).join(", ");
}

/** The language of `number` or `percent`, which may stand in the place of the options. */
export function numberLocale(options: unknown, locale?: Locale): Locale | undefined {
  if (typeof options !== "string" || !options.trim()) return locale;
  if (DIGITS.test(options)) {
    throw new RangeError(
      `"${options}" is how Angular gives digits; write { ${digitOptions(options)} }`,
    );
  }
  assertNoExtra([locale], "give the options before it");
  return options;
}

export function dateLocale(locale: Locale | undefined, rest: unknown[]): Locale | undefined {
  const advice =
    'give a zone by the option timeZone, as in { dateStyle: "short", timeZone: "UTC" }';
  if (typeof locale === "string" && ZONE.test(locale)) {
    throw new RangeError(`"${locale}" is a time zone, not a language; ${advice}`);
  }
  assertNoExtra(rest, advice);
  return locale;
}

export function currencyLocale(
  code: string,
  locale: Locale | undefined,
  rest: unknown[],
): Locale | undefined {
  const text = String(locale ?? "");
  if (text === code.toUpperCase() || DISPLAY.test(text) || DIGITS.test(text)) {
    const advice = currencyAdvice(code, text, rest[0]);
    throw new RangeError(`"${text}" is Angular's argument, not a language; ${advice}`);
  }
  if (rest.length) assertNoExtra(rest, currencyAdvice(code, "", rest[0]));
  return locale;
}

function currencyAdvice(code: string, display: string, digits: unknown): string {
  const options = [
    display === "symbol-narrow" && 'currencyDisplay: "narrowSymbol"',
    /^(code|false|[A-Z]{3})$/.test(display) && 'currencyDisplay: "code"',
    digitOptions(display) || digitOptions(digits),
  ].filter(Boolean).join(", ");
  return options
    ? `use the pipe number, with { style: "currency", currency: "${code}", ${options} }`
    : "the currency's symbol shows by default, so give only the code and any language";
}
