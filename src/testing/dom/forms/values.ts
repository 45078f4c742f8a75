// In linkedom the value of a field is its attribute, so typing changes the default too.
import { patch, watchers } from "../base/patch.ts";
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
      else if (!text) this.files = new DataTransfer().files;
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

function patchTextArea(): void {
  patch([HTMLTextAreaElement], {
    get type(): string {
      return "textarea";
    },
    get defaultValue(): string {
      return this.textContent!;
    },
    set defaultValue(text: string) {
      this.textContent = text;
    },
    get value(): string {
      return (entered.get(this) ?? this.defaultValue).replace(/\r\n?/g, "\n");
    },
    set value(value: unknown) {
      entered.set(this, value === null ? "" : String(value));
    },
  });
}

/** Makes the value of an <input> or a <textarea> a state apart from its default. */
export function patchValues(): void {
  patchInput();
  patchTextArea();
  patch([HTMLOutputElement], {
    get value(): string {
      return this.textContent!;
    },
    set value(text: string) {
      this.textContent = text;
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
}
