import { readDate } from "../template/dates.ts";

/** Converts between an attribute's text and a prop's value. */
export interface AttributeConverter<T = unknown> {
  /** Reads the text. Throw if it makes no sense. */
  fromAttribute?(text: string): T;
  /** Writes a reflected value. `null` removes the attribute. */
  toAttribute?(value: T): string | null;
}

/** How a prop's attribute is read and written. */
export type PropType =
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | ObjectConstructor
  | ArrayConstructor
  | DateConstructor
  | AttributeConverter;

const TYPES: PropType[] = [String, Number, Boolean, Array, Date, Object];

export function isPropType(type: PropType): boolean {
  const { fromAttribute, toAttribute } = type as AttributeConverter;
  return TYPES.includes(type) || !!(fromAttribute ?? toAttribute);
}

/** The type of a prop that names none. */
export function typeOfValue(value: unknown): PropType {
  const type = (value ?? "").constructor as PropType;
  return TYPES.includes(type) ? type : Object;
}

/** Reads `text` as `type`, or throws an error whose message says how to write it. */
export function fromAttribute(type: PropType, text: string): unknown {
  if (type === Boolean) return text !== "false";
  if (type === Number) {
    return check(+text, text.trim() && !isNaN(+text), "write a number such as 12.5");
  }
  if (type === Date) {
    const date = readDate(text.trim());
    return check(date, date, "write a date that exists, such as 2031-12-24");
  }
  if (type === Array || type === Object) {
    const value = JSON.parse(text);
    const fits = value === null ||
      (type === Array ? Array.isArray(value) : value instanceof Object);
    return check(value, fits, `write a JSON ${type === Array ? "array" : "object"}`);
  }
  const converter = type as AttributeConverter;
  return converter.fromAttribute ? converter.fromAttribute(text) : text;
}

/** Reads text that was set as a property, if it reads as `type`. Any other stays as it is. */
export function fromProperty(type: PropType, text: string): unknown {
  if (type === Boolean) return text === "true" || (text === "false" ? false : text);
  try {
    return fromAttribute(type, text) ?? text;
  } catch {
    return text;
  }
}

function check(value: unknown, isValid: unknown, advice: string): unknown {
  if (!isValid) throw new TypeError(advice);
  return value;
}

/** The text of a reflected attribute, or `null` for no attribute. */
export function toAttribute(type: PropType, value: unknown): string | null {
  const converter = type as AttributeConverter;
  if (value == null) return null;
  if (converter.toAttribute) return converter.toAttribute(value);
  if (type === Boolean) return value ? "" : null;
  if (value instanceof Date) return value.toJSON();
  return type === Array || type === Object ? JSON.stringify(value) : String(value);
}
