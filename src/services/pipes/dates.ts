import { cached } from "./cache.ts";
import { readDate } from "./read_date.ts";

/** One of `Intl`'s date styles, or its options. */
export type DateFormat = "short" | "medium" | "long" | "full" | Intl.DateTimeFormatOptions;

export function formatDate(value: unknown, format: DateFormat, locales: string[]): string {
  if (typeof format === "string" && !/^(short|medium|long|full)$/.test(format)) {
    throw new RangeError(
      `"${format}" is not a format; give "short", "medium", "long", "full" or Intl's options, ` +
        `such as { timeStyle: "short" }`,
    );
  }
  const { time, isFloating } = readDate(value);
  const options = typeof format === "string" ? { dateStyle: format } : { ...format };
  if (isFloating) {
    // Written in no zone, it is shown as written and names none. The long time styles would.
    options.timeZone = "UTC";
    delete options.timeZoneName;
    if (/long|full/.test(options.timeStyle!)) options.timeStyle = "medium";
  }
  return cached(["date", locales, options], () => new Intl.DateTimeFormat(locales, options))
    .format(time);
}
