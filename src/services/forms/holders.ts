// Which forms an object is in. The object may outlive them all, as an item of a module's list of
// countries does, so it knows them only weakly. For the same reason no form has an effect on its
// values: a signal keeps its subscribers alive.
import { untracked } from "@preact/signals-core";
import { isPlainData, toRaw, track, writeListeners } from "../../core/reactivity/deep_proxy.ts";
import { type FormField, formsByHolder } from "../../core/template/controls.ts";
import { WeakList } from "../../core/template/weak_list.ts";
import { type Holder, isHolder } from "./values.ts";

/** What a form hears from the objects among its values, and from those that once were. */
export interface Watcher {
  onWrite(raw: object, key: string | undefined): void;
  /** `model` has bound `control` to a member of `raw`. It gives nothing if `raw` has left the form. */
  onControl(raw: object, key: string, control: Element): FormField | undefined;
}

const watchers = /* @__PURE__ */ new WeakMap<object, WeakList<Watcher>>();
const NO_FIELD: FormField = { sample: undefined, initial: () => undefined };

function tellOfWrite(raw: object, key?: PropertyKey): void {
  if (typeof key === "symbol") return;
  untracked(() => {
    for (const watcher of watchers.get(raw)!.members()) {
      if (key !== undefined && Object.hasOwn(raw, key)) watch((raw as Holder)[key], watcher, raw);
      watcher.onWrite(raw, key as string | undefined);
    }
  });
}

/** Not a closure in `watch`, which would share a scope with the watcher, and so keep it alive. */
function introduce(raw: object, holder: object | undefined): WeakList<Watcher> {
  const list = new WeakList<Watcher>();
  watchers.set(raw, list);
  writeListeners.set(raw, tellOfWrite);
  formsByHolder.set(track(raw, holder), (control, key) =>
    untracked(() => {
      // A control belongs to one form: the newest that has its object.
      for (const watcher of list.members().reverse()) {
        const field = watcher.onControl(raw, String(key), control);
        if (field) return field;
      }
      return NO_FIELD;
    }));
  return list;
}

/** Has `watcher` hear from `value` and all that is or will be in it. What it hears from is skipped. */
export function watch(value: unknown, watcher: Watcher, holder?: object): void {
  const found: [unknown, object | undefined][] = [[value, holder]];
  for (const [item, holder] of found) {
    const raw = toRaw(item);
    if (typeof raw !== "object" || !raw || !isPlainData(raw)) continue;
    const isNew = (watchers.get(raw) ?? introduce(raw, holder)).add(watcher);
    if (!isNew || !isHolder(raw)) continue;
    for (const inner of Object.values(raw)) found.push([inner, raw]);
  }
}
