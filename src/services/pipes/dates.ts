import { cached } from "./intl.ts";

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

/** A point in time, or a reading of a calendar and a clock that belongs to no time zone. */
interface Moment {
  /** Milliseconds since 1970. For a floating moment, as if it had been written in UTC. */
  time: number;
  isFloating?: boolean;
}

const UNREADABLE = "it is not a date; write one like 2031-12-24 or 2031-12-24T10:00:00Z";
const MONTHS =
  "january february march april may june july august september october november december";
/** The zones that RFC 2822 names, in hours. Other abbreviations mean several things. */
const ZONES: Record<string, number> = {
  z: 0,
  ut: 0,
  utc: 0,
  gmt: 0,
  edt: -4,
  est: -5,
  cdt: -5,
  cst: -6,
  mdt: -6,
  mst: -7,
  pdt: -7,
  pst: -8,
};
const CLOCK =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\b\.?)?(?: ?([a-z]+))?(?: ?([+-])(\d\d?):?([0-5]\d)?(?: [a-z]+)?)?( \d{4})?$/;

/** Reads a date by rules of its own: `Date.parse` guesses, and each engine in another way. */
function readDate(value: unknown): Moment {
  if (value instanceof Date) {
    if (isNaN(+value)) throw new RangeError("the Date is invalid");
    return { time: +value };
  }
  if (typeof value === "number" || typeof value === "bigint") return readEpoch(Number(value));
  // Temporal's objects and those of date libraries give ISO 8601 text.
  const text = (value as { toJSON?(): unknown }).toJSON?.() ?? value;
  if (typeof text !== "string") throw new TypeError(UNREADABLE);
  return readText(text.toLowerCase().replace(/\s+/g, " ").trim());
}

function readEpoch(count: number): Moment {
  if (!(Math.abs(count) < 1e14)) {
    throw new RangeError("it is no number, or too large for milliseconds since 1970");
  }
  return { time: count };
}

function readText(source: string): Moment {
  const text = source
    // A zone's name after its offset, and a weekday, only say again what the rest does.
    .replace(/(?<=[+-]\d\d:?\d\d|z) ?[([].*[)\]]$/, "")
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /, "")
    .replace(/^(\d{4})(\d\d)(\d\d)t?(\d\d)(\d\d)(\d\d)(?!\d)/, "$1-$2-$3t$4:$5:$6")
    .replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (/^(0|-?\d{9,}(\.\d+)?)$/.test(text)) return readEpoch(+text);

  const clock = CLOCK.exec(text);
  const [, hour = 0, minute = 0, second = 0, fraction = 0, half, zone, sign, ...rest] = clock ?? [];
  const [zoneHours = 0, zoneMinutes = 0, lateYear = ""] = rest;
  const [year, month, day] = readDay(text.slice(0, clock?.index) + lateYear);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1) throw new RangeError("the calendar has no such day");
  if (+hour > (half ? 12 : 23) || +minute > 59 || +second > 60 || +zoneHours > 23) {
    throw new RangeError("the clock has no such time");
  }
  if (zone && !sign && !Object.hasOwn(ZONES, zone)) {
    throw new RangeError(
      `the zone ${zone.toUpperCase()} is not known; write an offset like +01:00`,
    );
  }
  const hours = half ? +hour % 12 + (half === "p" ? 12 : 0) : +hour;
  const offset = sign ? +`${sign}1` * (+zoneHours * 60 + +zoneMinutes) : (ZONES[zone!] ?? 0) * 60;
  const milliseconds = +`${fraction}00`.slice(0, 3);
  return {
    // A leap second stays in its own minute.
    time: date.setUTCHours(hours, +minute - offset, Math.min(+second, 59), milliseconds),
    isFloating: !zone && !sign,
  };
}

/** The year, the month and the day, in whichever order the text leaves no doubt about. */
function readDay(text: string): number[] {
  const words = text.replace(/(?<=\d)(st|nd|rd|th)\b/, "").split(/[-/., ]+/).filter(Boolean);
  const name = words.find((word) => /^[a-z]{3,}$/.test(word));
  const parts = words.filter((word) => word !== name);
  if (!/^(\d{4}( \d\d?){0,2}|(\d\d? ){1,2}\d{4})$/.test(parts.join(" "))) {
    const isShortYear = words.length === 3 && parts.every((part) => /^\d\d?$/.test(part));
    throw new RangeError(isShortYear ? "its year is ambiguous; write four digits" : UNREADABLE);
  }
  const year = +parts.find((part) => part.length === 4)!;
  const [first, second] = parts.filter((part) => part.length < 4).map(Number);
  if (name) {
    const month = MONTHS.split(" ").findIndex((month) => month.startsWith(name)) + 1;
    if (!month || second !== undefined) throw new RangeError(UNREADABLE);
    return [year, month, first ?? 1];
  }
  if (parts[0].length === 4 || second === undefined) return [year, first ?? 1, second ?? 1];
  if (first !== second && first <= 12 && second <= 12) {
    throw new RangeError(
      "it is ambiguous, as either the day or the month may come first; write year-month-day",
    );
  }
  return first > 12 ? [year, second, first] : [year, first, second];
}
