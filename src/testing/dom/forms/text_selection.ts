// linkedom's text fields have no caret.
import { patch } from "../base/patch.ts";

type TextField = HTMLInputElement | HTMLTextAreaElement;

const selections = new WeakMap<TextField, { start: number; end: number }>();

function hasCaret(field: TextField): boolean {
  return /^(password|search|tel|text|textarea|url)$/.test(field.type);
}

function read(field: TextField, side: "start" | "end"): number | null {
  return hasCaret(field) ? Math.min(selections.get(field)?.[side] ?? 0, field.value.length) : null;
}

/** Adds `selectionStart` and its kin. */
export function patchTextSelection(): void {
  for (const Class of [HTMLInputElement, HTMLTextAreaElement]) {
    const value = Object.getOwnPropertyDescriptor(Class.prototype, "value")!;
    patch<TextField>([Class], {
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
          const message = `<input type="${this.type}"> has no selection`;
          throw new DOMException(message, "InvalidStateError");
        }
        selections.set(this, { start: Math.min(start, end), end: Number(end) });
      },
      select(): void {
        selections.set(this, { start: 0, end: this.value.length });
      },
    });
  }
}
