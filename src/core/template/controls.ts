// Reads and writes the value of any kind of form control, for `model` and for forms. A control holds
// text, so a `sample` of the bound value says which type that text is read as.
import { readDate } from "./dates.ts";

/** A built-in control, a custom one, or anything else that has a `value`. */
export type Control =
  & { value?: unknown; selected?: unknown }
  & Partial<
    & Pick<HTMLInputElement, "localName" | "type" | "checked" | "multiple" | "files">
    & Pick<HTMLSelectElement, "options">
  >;

/** What a form knows of a field. */
export interface FormField {
  /** A value of its type. */
  sample: unknown;
  /** What a reset gives it, or `undefined` in a row that was added. */
  initial(): unknown;
}

export type RegisterControl = (control: Element, key: PropertyKey) => FormField;

/** For each object and array among the fields of a form, the way to tell that form of a control. */
export const formsByHolder: WeakMap<object, RegisterControl> = /* @__PURE__ */ new WeakMap();

const LOCAL_TIME = /^(datetime-local|time)$/;

/** Custom tags that act as a radio or a checkbox: their `value` is fixed, and a flag says if it is chosen. */
export const CHECKABLE_TAG = /-(?:(radio)(?:-button)?|checkbox|switch)$/;

/** The property in which a control says that it is on. Material's switch has `selected`. */
function flagOf(control: Control): "checked" | "selected" | undefined {
  return (["checked", "selected"] as const).find((name) =>
    // A component's prop has no value until the component has started.
    typeof control[name] === "boolean" ||
    ("setProps" in control && name in control && control[name] === undefined)
  );
}

/** The built-in kind of a control, or the one that it acts as: an input's type, or its tag. */
export function controlKindOf(control: Control, sample?: unknown): string | undefined {
  const { localName: tag } = control;
  if (tag === "select" || tag === "textarea") return tag;
  if (!tag || tag === "input") return control.type;
  if (!flagOf(control)) return;
  if (CHECKABLE_TAG.exec(tag)?.[1] || control.type === "radio") return "radio";
  return Array.isArray(sample) && typeof control.value === "string" ? "checkbox" : undefined;
}

/** Whether a custom control or a plain object tells of a Boolean by a flag, as a checkbox does. */
function isSwitch(control: Control, sample: unknown): boolean {
  return typeof sample === "boolean" && control.localName !== "input" && !!flagOf(control) &&
    !/^(true|false)$/.test(`${control.value}`);
}

/** Reads text as the type of `sample`. An empty or unfinished number or date is `null`. */
function parse(text: unknown, sample: unknown, kind: string | undefined): unknown {
  if (typeof text !== "string") return text;
  const wantsNumber = typeof sample === "number" ||
    (sample == null && (kind === "number" || kind === "range"));
  if (wantsNumber) return text.trim() && !isNaN(+text) ? +text : null;
  if (typeof sample === "boolean") return text === "true";
  if (!(sample instanceof Date)) return text;
  // A time alone changes the time of the day that is there.
  const day = kind === "time" ? `${format(sample, "datetime-local").slice(0, 10)}T` : "";
  return readDate(day + text.trim());
}

/** A date is a day in UTC, as `valueAsDate` has it. One with a time is local, as the user sees it. */
export function format(value: unknown, kind: string | undefined): string {
  if (!(value instanceof Date)) return value == null || Number.isNaN(value) ? "" : String(value);
  if (isNaN(+value)) return "";
  const offset = LOCAL_TIME.test(kind!) ? value.getTimezoneOffset() * 60_000 : 0;
  const text = new Date(+value - offset).toISOString();
  const minutes = text.slice(0, value.getSeconds() ? 19 : 16);
  if (kind === "time") return minutes.slice(11);
  return kind === "datetime-local" ? minutes : text.slice(0, kind === "month" ? 7 : 10);
}

/**
 * What a control holds now. `current` is the value so far, which a checkbox of a group adds to or
 * takes from. Text is read as the type of `sample`, or of its items if that is an array.
 */
export function readControl(control: Control, current: unknown, sample: unknown): unknown {
  const isOn = control[flagOf(control) ?? "checked"];
  if (isSwitch(control, sample)) return isOn;
  const kind = controlKindOf(control, sample);
  const item = Array.isArray(sample) ? sample[0] : sample;
  if (kind === "file") {
    const files = [...control.files ?? []];
    return control.multiple || Array.isArray(sample) ? files : files[0] ?? null;
  }
  if (kind === "checkbox") {
    if (!Array.isArray(current)) return isOn;
    const others = current.filter((value) => String(value) !== control.value);
    if (isOn === others.length < current.length) return current;
    return isOn ? [...others, parse(control.value, item, kind)] : others;
  }
  if (kind === "radio" && !isOn) return current;
  if (kind === "select" && control.multiple) {
    return [...control.options!].filter((option) => option.selected)
      .map((option) => parse(option.value, item, kind));
  }
  return parse(control.value, sample, kind);
}

/** Makes a control show `value`. Text that already means it is left as typed, unless `isForced`. */
export function writeControl(
  control: Control,
  value: unknown,
  sample: unknown,
  isForced = false,
): void {
  const kind = controlKindOf(control, sample);
  const flag = flagOf(control) ?? "checked";
  const includes = (text: unknown): boolean =>
    [value].flat().some((item) => item != null && String(item) === text);
  if (isSwitch(control, sample)) control[flag] = !!value;
  else if (!kind) {
    if (!Object.is(control.value, value)) control.value = value;
  } else if (kind === "checkbox" && !Array.isArray(value)) control[flag] = !!value;
  else if (kind === "checkbox" || kind === "radio") control[flag] = includes(control.value);
  else if (kind === "select" && control.multiple) {
    for (const option of control.options!) option.selected = includes(option.value);
  } else if (kind === "file") {
    // A script may only empty it.
    if (![value].flat().some(Boolean)) control.value = "";
  } else {
    const text = format(value, kind);
    const isSame = kind !== "select" && format(parse(control.value, sample, kind), kind) === text;
    if (isForced || !isSame) control.value = text;
  }
}

/** All that a user can change in a built-in control, as one text. */
export function stateOf({ checked, value, multiple, options }: Control): string {
  return `${checked} ${multiple && options ? [...options].map((one) => one.selected) : value}`;
}
