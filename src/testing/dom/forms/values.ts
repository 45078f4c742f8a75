// In linkedom the value of a field is its attribute, so typing changes the default too.
import { expose, type Interface, patch, patchGetters, watchers } from "../base/patch.ts";
import { writeAttribute } from "../attributes/attributes.ts";
import { oneOf, reflect } from "../attributes/reflection.ts";
import { NUMERIC, sanitize, toNumber } from "./input_types.ts";

const TYPES = `text button checkbox color date datetime-local email file hidden image month number
  password radio range reset search submit tel time url week`;

/** The types whose value is the attribute. */
const VALUE_IS_ATTRIBUTE = /^(button|checkbox|hidden|image|radio|reset|submit)$/;

/** The values that have been set. A field with none shows its default. */
const entered = new WeakMap<Element, string>();

function assertNumeric(input: HTMLInputElement, property: string, isAllowed = true): void {
  if (isAllowed && NUMERIC[input.type]) return;
  throw new DOMException(`<input type="${input.type}"> has no ${property}`, "InvalidStateError");
}

function patchInput(): void {
  reflect([HTMLInputElement], "type", "type", oneOf(TYPES));
  reflect([HTMLInputElement], "defaultValue", "value");
  patch([HTMLInputElement], {
    get value(): string {
      const { type } = this;
      if (type === "file") return this.files![0] ? `C:\\fakepath\\${this.files![0].name}` : "";
      if (!VALUE_IS_ATTRIBUTE.test(type)) {
        return sanitize(this, entered.get(this) ?? this.defaultValue);
      }
      return this.getAttribute("value") ?? (type === "checkbox" || type === "radio" ? "on" : "");
    },
    set value(value: unknown) {
      const text = value === null ? "" : String(value);
      if (VALUE_IS_ATTRIBUTE.test(this.type)) this.defaultValue = text;
      else if (this.type !== "file") entered.set(this, sanitize(this, text));
      else if (!text) chosen.delete(this);
      else {
        throw new DOMException("Set the files of a file input, not its value", "InvalidStateError");
      }
    },
    get valueAsNumber(): number {
      return toNumber(this.type, this.value);
    },
    set valueAsNumber(value: number) {
      assertNumeric(this, "valueAsNumber");
      this.value = Number.isNaN(Number(value)) ? "" : NUMERIC[this.type]!.format(Number(value));
    },
    get valueAsDate(): Date | null {
      if (!/^(date|month|time)$/.test(this.type) || !this.value) return null;
      return new Date(this.type === "month" ? this.value : this.valueAsNumber);
    },
    set valueAsDate(date: Date | null) {
      assertNumeric(this, "valueAsDate", /^(date|month|time)$/.test(this.type));
      if (date && this.type === "month") this.value = date.toISOString().slice(0, 7);
      else this.valueAsNumber = date?.getTime() ?? NaN;
    },
  });
}

/** Adds a property that stands for the element's text. */
function reflectText(Class: Interface<Element>, property: string): void {
  patch([Class], {
    get [property](): string {
      return this.textContent!;
    },
    set [property](text: string) {
      this.textContent = text;
    },
  });
}

class FileList {
  [index: number]: File;
  length = 0;

  item(index: number): File | null {
    return this[index] ?? null;
  }

  [Symbol.iterator](): Iterator<File> {
    return Array.prototype.values.call(this);
  }
}

/** Only enough for a test to choose files as in a browser: `input.files = dataTransfer.files`. */
class DataTransfer {
  readonly files = new FileList();
  readonly items = { add: (file: File): void => void Array.prototype.push.call(this.files, file) };
}

const chosen = new WeakMap<Element, FileList>();

/** Makes the value of an <input> or a <textarea> a state apart from its default, and adds `files`. */
export function patchValues(): void {
  patchInput();
  reflectText(HTMLOutputElement, "value");
  reflectText(HTMLTextAreaElement, "defaultValue");
  patchGetters([HTMLTextAreaElement], { type: () => "textarea" });
  patch([HTMLTextAreaElement], {
    get value(): string {
      return (entered.get(this) ?? this.defaultValue).replace(/\r\n?/g, "\n");
    },
    set value(value: unknown) {
      entered.set(this, value === null ? "" : String(value));
    },
  });
  watchers.reset.push((control) => entered.delete(control));
  watchers.clone.push((source, copy) => {
    if (entered.has(source)) entered.set(copy, entered.get(source)!);
  });
  // A template may bind `.value` before `type`, and a checkbox must then keep that value.
  watchers.attribute.push(({ element, name }) => {
    if (name !== "type" || !(element instanceof HTMLInputElement)) return;
    const text = entered.get(element);
    if (!VALUE_IS_ATTRIBUTE.test(element.type) || !entered.delete(element)) return;
    if (text) writeAttribute(element, "value", text);
  });
  expose({ DataTransfer, FileList });
  patch([HTMLInputElement], {
    get files(): FileList | null {
      if (this.type !== "file") return null;
      if (!chosen.has(this)) chosen.set(this, new FileList());
      return chosen.get(this)!;
    },
    set files(files: FileList | null) {
      if (files === null) return;
      if (!(files instanceof FileList)) {
        throw new TypeError("files takes the files of a DataTransfer");
      }
      chosen.set(this, files);
    },
  });
  watchers.reset.push((control) => chosen.delete(control));
}
