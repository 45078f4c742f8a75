const ISO =
  /^(([+-]\d\d)?\d{4}(-\d\d(-(?<day>\d\d))?)?)([T ]\d\d:\d\d[\d:.]*(Z|[+-]\d\d:?\d\d)?)?$/;
/** What a date's `toString` and `toUTCString` give, which is how some servers write one. */
const SPELLED = /^\w{3},? (\w{3} \d\d \d{4}|\d\d \w{3} \d{4}) [\d:]{8} GMT/;

/**
 * The date that `text` names, or `null`. `new Date` alone guesses at any text, each engine in its own
 * way, and takes 31 February for a day in March.
 */
export function readDate(text: string): Date | null {
  const iso = ISO.exec(text);
  const day = iso?.[1] ?? SPELLED.exec(text)?.[1];
  if (!day) return null;
  const written = iso ? iso.groups!.day ?? 1 : /\d\d/.exec(day)![0];
  const date = new Date(text);
  return new Date(iso ? day : `${day} GMT`).getUTCDate() === +written && !isNaN(+date)
    ? date
    : null;
}
