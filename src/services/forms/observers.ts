// Tells forms about writes to their values, and about the controls that `model` binds to them. A
// value may outlive every form that it was in, as an item of a module's list of countries does, so
// it refers to its forms only weakly. That is also why a form uses no effect to follow its values:
// a signal keeps its subscribers alive.
import { untracked } from "@preact/signals-core";
import { isPlainData, track, writeListeners } from "../../core/reactivity/deep_proxy.ts";
import { toRaw } from "../../core/reactivity/raw.ts";
import { type FormField, formsByHolder } from "../../core/template/controls.ts";
import { WeakList } from "../../core/template/weak_list.ts";
import { type Container, isContainer } from "./values.ts";

/** It is also called for objects that have left the form, and has to ignore those. */
export interface FormObserver {
  onWrite(raw: object, key: string | undefined): void;
  /** `model` has bound `control` to a member of `raw`. It gives nothing if `raw` has left the form. */
  onControl(raw: object, key: string, control: Element): FormField | undefined;
}

const observers = /* @__PURE__ */ new WeakMap<object, WeakList<FormObserver>>();
const NO_FIELD: FormField = { sample: undefined, initial: () => undefined };

function notifyWrite(raw: object, key?: PropertyKey): void {
  if (typeof key === "symbol") return;
  untracked(() => {
    for (const observer of observers.get(raw)!.members()) {
      if (key !== undefined && Object.hasOwn(raw, key)) {
        observe((raw as Container)[key], observer, raw);
      }
      observer.onWrite(raw, key as string | undefined);
    }
  });
}

/** Apart from `observe`, where the closure below would capture the observer and keep it alive. */
function startObserving(raw: object, container: object | undefined): WeakList<FormObserver> {
  const list = new WeakList<FormObserver>();
  observers.set(raw, list);
  writeListeners.set(raw, notifyWrite);
  formsByHolder.set(track(raw, container), (control, key) =>
    untracked(() => {
      // A control belongs to one form: the newest that has its object.
      for (const observer of list.members().reverse()) {
        const field = observer.onControl(raw, String(key), control);
        if (field) return field;
      }
      return NO_FIELD;
    }));
  return list;
}

/** Observes `value` and all that is or will be in it. It skips objects that it observes already. */
export function observe(value: unknown, observer: FormObserver, container?: object): void {
  const found: [unknown, object | undefined][] = [[value, container]];
  for (const [item, container] of found) {
    const raw = toRaw(item);
    if (typeof raw !== "object" || !raw || !isPlainData(raw)) continue;
    const isNew = (observers.get(raw) ?? startObserving(raw, container)).add(observer);
    if (!isNew || !isContainer(raw)) continue;
    for (const inner of Object.values(raw)) found.push([inner, raw]);
  }
}
