// The runtimes have `Event` and `CustomEvent`, but none of the events of a user interface.
import { expose, patch } from "../base/patch.ts";

const KEYS = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };

/** Each class with the one that it extends, and the defaults of its fields. */
const CLASSES: [name: string, base: string, fields: Record<string, unknown>][] = [
  ["UIEvent", "Event", { view: null, detail: 0 }],
  ["FocusEvent", "UIEvent", { relatedTarget: null }],
  ["InputEvent", "UIEvent", { data: null, inputType: "", isComposing: false }],
  ["CompositionEvent", "UIEvent", { data: "" }],
  ["KeyboardEvent", "UIEvent", {
    ...KEYS,
    ...{ key: "", code: "", keyCode: 0, charCode: 0, location: 0 },
    ...{ repeat: false, isComposing: false },
  }],
  ["MouseEvent", "UIEvent", {
    ...KEYS,
    ...{ button: 0, buttons: 0, relatedTarget: null },
    ...{ clientX: 0, clientY: 0, screenX: 0, screenY: 0 },
  }],
  ["PointerEvent", "MouseEvent", { pointerId: 0, pointerType: "", isPrimary: false }],
  ["WheelEvent", "MouseEvent", { deltaX: 0, deltaY: 0, deltaZ: 0, deltaMode: 0 }],
  ["SubmitEvent", "Event", { submitter: null }],
  ["FormDataEvent", "Event", { formData: null }],
  ["ToggleEvent", "Event", { oldState: "", newState: "" }],
  ["PopStateEvent", "Event", { state: null }],
  ["HashChangeEvent", "Event", { oldURL: "", newURL: "" }],
  ["ErrorEvent", "Event", { message: "", filename: "", lineno: 0, colno: 0, error: undefined }],
];

/** Installs the event classes that the runtime lacks, as subclasses of its own `Event`. */
export function installEventClasses(): void {
  for (const [name, base, fields] of CLASSES) {
    if (name in globalThis) continue;
    const Class = class extends (Reflect.get(globalThis, base) as typeof Event) {
      constructor(type: string, init?: EventInit & Record<string, unknown>) {
        super(type, init);
        for (const key in fields) {
          const value = init?.[key] === undefined ? fields[key] : init[key];
          Object.defineProperty(this, key, { value, configurable: true, enumerable: true });
        }
      }
    };
    Object.defineProperty(Class.prototype, Symbol.toStringTag, { value: name, configurable: true });
    expose({ [name]: Object.defineProperty(Class, "name", { value: name }) });
  }

  patch<KeyboardEvent | MouseEvent>([KeyboardEvent, MouseEvent], {
    getModifierState(key: string): boolean {
      const { altKey: Alt, ctrlKey: Control, metaKey: Meta, shiftKey: Shift } = this;
      return { Alt, Control, Meta, Shift }[key] === true;
    },
  });
}
