// What each type of <input> makes of its text.

const DAY = 86_400_000;
const DATE = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?`;

/** A type whose text stands for a number. */
interface NumericInputType {
  pattern: RegExp;
  parse(text: string): number;
  format(value: number): string;
  /** One unit of the `step` attribute, and the step that holds without one. */
  scale: number;
  step: number;
}

function iso(time: number): string {
  return new Date(time).toISOString();
}

/** A moment without the seconds that it does not need. */
function shortIso(time: number): string {
  return iso(time).replace(/(:00)?\.000Z$|Z$/, "");
}

/** `Date.parse` takes 30 February for a day in March. */
function parseMoment(text: string): number {
  const time = Date.parse(`${text}Z`);
  return !Number.isNaN(time) && iso(time).startsWith(text.slice(0, 10)) ? time : NaN;
}

const NUMBER: NumericInputType = {
  pattern: /^-?(\d+(\.\d+)?|\.\d+)(e[-+]?\d+)?$/i,
  parse: Number,
  format: String,
  scale: 1,
  step: 1,
};

/** The types that have a `valueAsNumber`. */
export const NUMERIC: Record<string, NumericInputType | undefined> = {
  number: NUMBER,
  range: NUMBER,
  date: {
    pattern: new RegExp(`^${DATE}$`),
    parse: (text) => parseMoment(`${text}T00:00`),
    format: (time) => iso(time).slice(0, 10),
    scale: DAY,
    step: 1,
  },
  "datetime-local": {
    pattern: new RegExp(`^${DATE}[T ]${TIME}$`),
    parse: (text) => parseMoment(text.replace(" ", "T")),
    format: shortIso,
    scale: 1000,
    step: 60,
  },
  time: {
    pattern: new RegExp(`^${TIME}$`),
    parse: (text) => parseMoment(`1970-01-01T${text}`),
    format: (time) => shortIso(time).slice(11),
    scale: 1000,
    step: 60,
  },
  month: {
    pattern: /^\d{4}-(0[1-9]|1[0-2])$/,
    parse: (text) => (parseInt(text) - 1970) * 12 + Number(text.slice(5)) - 1,
    format: (months) => iso(Date.UTC(1970, months)).slice(0, 7),
    scale: 1,
    step: 1,
  },
};

/** The number that `text` stands for in an input of this type, or `NaN`. */
export function toNumber(type: string, text: string): number {
  return NUMERIC[type]?.pattern.test(text) ? NUMERIC[type].parse(text) : NaN;
}

/** An input's limits as numbers. One that does not apply is `NaN`. */
export function limitsOf(input: HTMLInputElement): Record<"min" | "max" | "step" | "base", number> {
  const { type } = input;
  const read = (text: string, fallback: number) =>
    Number.isNaN(toNumber(type, text)) ? fallback : toNumber(type, text);
  const { scale = NaN, step = NaN } = NUMERIC[type] ?? {};
  return {
    min: read(input.min, type === "range" ? 0 : NaN),
    max: read(input.max, type === "range" ? 100 : NaN),
    step: input.step === "any" ? NaN : scale * (Number(input.step) > 0 ? Number(input.step) : step),
    base: read(input.min, read(input.defaultValue, 0)),
  };
}

function fitToRange(input: HTMLInputElement, text: string): string {
  const { min, max, step, base } = limitsOf(input);
  const given = toNumber("range", text);
  let value = Math.max(min, Math.min(max, Number.isNaN(given) ? (min + max) / 2 : given));
  if (step) value = base + Math.round((value - base) / step) * step;
  if (value > max && value - step >= min) value -= step;
  return String(Number(value.toPrecision(15)));
}

/** The text that an input keeps of `text`. */
export function sanitize(input: HTMLInputElement, text: string): string {
  const { type } = input;
  if (type === "range") return fitToRange(input, text);
  if (type === "color") return /^#[\da-f]{6}$/i.test(text) ? text.toLowerCase() : "#000000";
  if (NUMERIC[type]) return Number.isFinite(toNumber(type, text)) ? text : "";
  const line = text.replace(/[\r\n]/g, "");
  return type === "email" || type === "url" ? line.trim() : line;
}
