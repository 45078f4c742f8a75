/** A built-in control, a custom one, or anything else that has a `value`. */
export type Control =
  & { value?: unknown }
  & Partial<
    & Pick<HTMLInputElement, "localName" | "type" | "checked" | "multiple" | "files">
    & Pick<HTMLSelectElement, "options">
  >;

/** How `model` tells a form of a control. It answers with a value of the field's type. */
export type Enrol = (control: Element, key: PropertyKey) => unknown;

/** For each object and array among the fields of a form. */
export const formsByHolder: WeakMap<object, Enrol> = /* @__PURE__ */ new WeakMap();

const LOCAL_TIME = /^(datetime-local|time)$/;

/** The built-in kind of a control: an input's type, `"select"`, `"textarea"`, or none. */
function kindOf(control: Control): string | undefined {
  if (control.localName === "select" || control.localName === "textarea") return control.localName;
  return !control.localName || control.localName === "input" ? control.type : undefined;
}

/** Whether a custom control or a plain object tells of a Boolean by `checked`, as a checkbox does. */
function isSwitch(control: Control, sample: unknown): boolean {
  return typeof sample === "boolean" && control.localName !== "input" &&
    typeof control.checked === "boolean" && !/^(true|false)$/.test(`${control.value}`);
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
  const date = new Date(day + text);
  return isNaN(+date) ? null : date;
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
  if (isSwitch(control, sample)) return control.checked;
  const kind = kindOf(control);
  const item = Array.isArray(sample) ? sample[0] : sample;
  if (kind === "file") {
    const files = [...control.files ?? []];
    return control.multiple || Array.isArray(sample) ? files : files[0] ?? null;
  }
  if (kind === "checkbox") {
    if (!Array.isArray(current)) return control.checked;
    const others = current.filter((value) => String(value) !== control.value);
    if (control.checked === others.length < current.length) return current;
    return control.checked ? [...others, parse(control.value, item, kind)] : others;
  }
  if (kind === "radio" && !control.checked) return current;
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
  const kind = kindOf(control);
  const includes = (text: unknown): boolean =>
    [value].flat().some((item) => item != null && String(item) === text);
  if (isSwitch(control, sample)) control.checked = !!value;
  else if (!kind) {
    if (!Object.is(control.value, value)) control.value = value;
  } else if (kind === "checkbox" && !Array.isArray(value)) control.checked = !!value;
  else if (kind === "checkbox" || kind === "radio") control.checked = includes(control.value);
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
