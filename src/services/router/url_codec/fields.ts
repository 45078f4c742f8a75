import { checkOptions } from "../../../core/injection/options.ts";

/** Two bounds, either of which may be open. */
export interface NumberRange {
  /** The lower bound. */
  min?: number;
  /** The upper bound. */
  max?: number;
}

/** The value of each type of field, but for a choice. */
interface ValuesByType {
  text: string;
  list: string[];
  range: NumberRange;
  number: number;
  page: number;
  flag: boolean;
}

interface FieldOptions<T> {
  /** The value that is left out of the URL. */
  default?: T;
  /** Its name in the query, if that is not the field's. */
  name?: string;
}

/** A type's name, the values of a choice with its default first, or either with options. */
export type UrlField =
  | keyof ValuesByType
  | readonly string[]
  | FieldOptions<string> & { type: "choice"; values: readonly string[] }
  | FieldOptions<string> & { type: "text"; slug?: boolean }
  | FieldOptions<readonly string[]> & { type: "list"; slug?: boolean; sorted?: boolean }
  | FieldOptions<NumberRange> & { type: "range" }
  | FieldOptions<number> & { type: "number" | "page" }
  | FieldOptions<boolean> & { type: "flag" };

/** What a field holds. */
export type ValueOf<F> = F extends keyof ValuesByType ? ValuesByType[F]
  : F extends readonly (infer Choice)[] ? Choice
  : F extends { values: readonly (infer Choice)[] } ? Choice
  : F extends { type: keyof ValuesByType } ? ValuesByType[F["type"]]
  : never;

/** Turns one field's value into text and back. Percent-encoding comes after it. */
export interface FieldFormat {
  name: string;
  /** The text of its default. */
  defaultText: string;
  /** In a path, its spaces are written as hyphens. */
  hyphenates: boolean;
  isList: boolean;
  write(value: unknown): string;
  /** Gives `undefined` for text that is no such value. */
  read(text: string): unknown;
}

interface AnyFieldOptions extends FieldOptions<unknown> {
  type: string;
  values?: string[];
  slug?: boolean;
  sorted?: boolean;
}

type FieldType = [empty: unknown, write: (value: never) => string, read: (text: string) => unknown];

function readNumber(text: string): number | undefined {
  return /^-?\d*\.?\d+(e[-+]?\d+)?$/.test(text) && isFinite(+text) ? +text : undefined;
}

function readPage(text: string): number | undefined {
  return /^\d+$/.test(text) && +text > 0 && Number.isSafeInteger(+text) ? +text : undefined;
}

function writeRange({ min, max }: NumberRange): string {
  return (min ?? max) == null ? "" : `${min ?? ""}..${max ?? ""}`;
}

function readRange(text: string): NumberRange | undefined {
  const bounds = text.split("..");
  if (text && bounds.length !== 2) return;
  const entries = ["min", "max"].flatMap((key, at) =>
    bounds[at] ? [[key, readNumber(bounds[at])]] : []
  );
  if (entries.every(([, bound]) => bound !== undefined)) return Object.fromEntries(entries);
}

// An item's comma is not written as `%2C`, since URLSearchParams does that to the separators too.
function writeItem(item: string): string {
  return item.replace(/[~,]/g, (mark) => mark === "," ? "~_" : "~~") || "~";
}

function readItem(text: string): string {
  return text === "~" ? "" : text.replace(/~[~_]/g, (pair) => pair === "~_" ? "," : "~");
}

/** Works out how the field called `key` is written. */
export function formatOf(key: string, field: UrlField): FieldFormat {
  const named = Array.isArray(field) ? { type: "choice", values: field } : field;
  const options = (typeof field === "string" ? { type: field } : named) as AnyFieldOptions;
  checkOptions(`urlCodec: ${key}`, options, "type, values, default, name, slug, sorted");
  const { type, values = [], name = key } = options;
  const order = (items: string[]): string[] => options.sorted ? [...new Set(items)].sort() : items;
  const types: Record<string, FieldType> = {
    text: ["", String, String],
    list: [
      [],
      (items: string[]) => order(items).map(writeItem).join(),
      (text) => order(text.split(",").filter(Boolean).map(readItem)),
    ],
    range: [{}, writeRange, readRange],
    number: [0, String, readNumber],
    page: [1, String, readPage],
    flag: [false, String, (text) => text === "true" || (text === "false" ? false : undefined)],
    choice: [values[0], String, (text) => values.find((value) => value === text)],
  };
  if (!Object.hasOwn(types, type)) {
    const known = Object.keys(types).join(", ");
    throw new TypeError(`urlCodec: ${key} has the type "${type}"; choose one of ${known}`);
  }
  const [empty, toText, read] = types[type];

  function write(value: unknown): string {
    const text = toText(value as never);
    if (read(text) !== undefined) return text;
    const wanted = type === "choice" ? `one of ${values.join(", ")}` : `a valid ${type}`;
    throw new RangeError(`urlCodec: ${key} cannot be ${text}; give it ${wanted}`);
  }

  const isList = type === "list";
  const hyphenates = (isList || type === "text") && !options.slug;
  return { name, defaultText: write(options.default ?? empty), hyphenates, isList, write, read };
}
