// linkedom's text fields have no caret.
import { mend } from "../base/mend.ts";

type Field = HTMLInputElement | HTMLTextAreaElement;

const selections = new WeakMap<Field, { start: number; end: number }>();

function hasCaret(field: Field): boolean {
  return /^(password|search|tel|text|textarea|url)$/.test(field.type);
}

function read(field: Field, side: "start" | "end"): number | null {
  return hasCaret(field) ? Math.min(selections.get(field)?.[side] ?? 0, field.value.length) : null;
}

/** Adds `selectionStart` and its kin. */
export function mendTextSelection(): void {
  for (const Class of [HTMLInputElement, HTMLTextAreaElement]) {
    const value = Object.getOwnPropertyDescriptor(Class.prototype, "value")!;
    mend<Field>([Class], {
      get value(): string {
        return value.get!.call(this);
      },
      set value(text: string) {
        const old = this.value;
        value.set!.call(this, text);
        const end = this.value.length;
        if (this.value !== old) selections.set(this, { start: end, end });
      },
      get selectionStart(): number | null {
        return read(this, "start");
      },
      set selectionStart(start: number) {
        this.setSelectionRange(start, Math.max(start, this.selectionEnd!));
      },
      get selectionEnd(): number | null {
        return read(this, "end");
      },
      set selectionEnd(end: number) {
        this.setSelectionRange(this.selectionStart, end);
      },
      setSelectionRange(start: number, end: number): void {
        if (!hasCaret(this)) {
          throw new DOMException(
            `<input type="${this.type}"> has no selection`,
            "InvalidStateError",
          );
        }
        selections.set(this, { start: Math.min(start, end), end: Number(end) });
      },
      select(): void {
        selections.set(this, { start: 0, end: this.value.length });
      },
    });
  }
}
