import { batch, computed, signal, untracked } from "@preact/signals-core";
import { currentInjector } from "../../core/injection/injector.ts";
import { afterRender, type Job, report, runningJob } from "../../core/reactivity/scheduler.ts";
import { hold } from "../../core/reactivity/settled.ts";
import {
  type Control,
  type FormField,
  formsByHolder,
  readControl,
  writeControl,
} from "../../core/template/controls.ts";
import { FieldTree, type Spot } from "./field_tree.ts";
import { focusFirstBad } from "./focus.ts";
import { placedListener } from "./listener.ts";
import { Objections } from "./objections.ts";
import { Roster } from "./roster.ts";
import { type Schema, Validation } from "./validation.ts";
import { copy, type Holder, isEqual, isRecord } from "./values.ts";

/** An event from a control, or anything else with a `target` that has a `value`. */
export type Change = Event | { target: Control };

/** Like `readControl`, but a target with no `value` may tell by `checked` or `files`. */
function readTarget(target: Control, current: unknown, sample: unknown): unknown {
  if ("value" in target) return readControl(target, current, sample);
  const { checked, files, multiple } = target;
  return checked ?? readControl({ type: "file", files, multiple }, current, sample);
}

/** The state behind `useFormFields`. */
export class Form {
  readonly tree: FieldTree;
  readonly validation: Validation;
  readonly objections: Objections;
  readonly isSubmitting = signal(false);
  readonly isDirty = computed(() => !isEqual(this.tree.root, this.#baseline.value));
  readonly touched = computed(() => {
    const touched: Record<string, boolean> = Object.create(null);
    for (const spot of this.#touched.value) {
      const path = this.tree.pathOf(spot);
      if (path !== undefined) touched[path] = true;
    }
    for (const path of this.objections.paths) touched[path] = true;
    return touched;
  });

  #baseline = signal<Holder>({});
  #touched = signal<Spot[]>([]);
  #roster = new Roster();
  #handlers = new Map<string, (change: Change) => void>();
  #resets = 0;
  /** The element that was last submitted, in which controls are found by their names. */
  #element: WeakRef<Partial<ParentNode>> | undefined;
  /** The component that made the form, if one did. It takes the errors. */
  #owner = currentInjector ? currentInjector.owner as Job | undefined : runningJob;

  constructor(initial: Holder, schema: Schema | undefined) {
    this.#baseline.value = copy(initial);
    this.tree = new FieldTree(initial, (holder) => {
      formsByHolder.set(holder, (control, key) => this.#enrol(control, [holder, String(key)]));
    });
    const fail = (error: unknown): void => report(error, this.#owner);
    this.validation = new Validation(() => copy(this.tree.root), schema, fail);
    this.objections = new Objections(this.tree);
  }

  get errors(): Record<string, string> {
    const { validation: { errors }, objections } = this;
    if (!objections.paths.length) return errors;
    return Object.assign(Object.create(null), errors, objections.messages.value);
  }

  setErrors(errors: unknown): void {
    const { objections } = this;
    batch(() => {
      objections.set(errors);
      for (const path of objections.paths) this.#touch(this.tree.spots.get(path));
    });
    // A submit moves the focus as it ends.
    if (!this.isSubmitting.peek()) this.#focus(objections.paths);
  }

  /** The same function each time, so that a render changes no listener and no prop. */
  handlerFor(path: string): (change: Change) => void {
    if (!this.#handlers.has(path)) {
      const listener = (change: Change): void => untracked(() => this.#read(path, change));
      this.#handlers.set(path, placedListener(listener, (element) => this.#seat(element, path)));
    }
    return this.#handlers.get(path)!;
  }

  reset(cause: unknown): void {
    this.#resets++;
    batch(() => {
      if (isRecord(cause)) this.#baseline.value = copy(cause);
      this.tree.fill(this.#baseline.peek());
      this.#touched.value = [];
      this.validation.forget();
      this.objections.clear();
    });
    this.#writeControls();
    // After a native reset's event, the browser puts back what the markup says.
    if ("preventDefault" in Object(cause)) {
      const nextTask = new Promise((resolve) => setTimeout(resolve));
      hold(nextTask.then(() => this.#writeControls()).catch(report));
    }
  }

  /** `asker` takes the handler's failure when no component made the form. */
  async submit(
    handler: (value: unknown) => unknown,
    event: Event | undefined,
    asker: Job | undefined,
  ): Promise<boolean> {
    event?.preventDefault?.();
    if (this.isSubmitting.peek()) return false;
    // An event forgets its target in a shadow root once it has been dispatched.
    const target = event?.target as Partial<HTMLButtonElement> | null | undefined;
    if (target && typeof target === "object") this.#element = new WeakRef(target.form ?? target);
    const resets = this.#resets;
    let badPaths: string[] = [];
    this.isSubmitting.value = true;
    try {
      // With a sync schema nothing is awaited, so the handler still has the user's gesture.
      while (resets === this.#resets && !this.validation.verdict) await this.validation.progress();
      if (resets !== this.#resets) return false;
      const { isValid, errors, value } = this.validation.verdict!;
      const { root, spots } = this.tree;
      const absent = Object.keys(errors).filter((path) => !spots.has(path));
      this.#touched.value = [...spots.values(), ...absent.map((path): Spot => [root, path])];
      if (!isValid) {
        badPaths = Object.keys(errors);
        return false;
      }
      this.objections.sending();
      // The verdict is kept, and a second try must not see what the handler did to its values.
      await handler(copy(value));
      return !this.objections.paths.length;
    } catch (error) {
      report(error, this.#owner ?? asker);
      return false;
    } finally {
      this.objections.answered();
      this.isSubmitting.value = false;
      this.#focus([...badPaths, ...this.objections.paths]);
    }
  }

  #focus(badPaths: string[]): void {
    if (!badPaths.length) return;
    // By then the errors are there to be read out, and what `submitting` disabled is enabled.
    afterRender(() => focusFirstBad(this.#roster.controls(), this.#element?.deref(), badPaths));
  }

  #read(path: string, change: Change): void {
    const spot = this.tree.spots.get(path);
    const control = change?.target as Control | null;
    if (!spot) {
      const paths = [...this.tree.spots.keys()].join(", ");
      throw new TypeError(`createChangeHandler("${path}"): no such field; the form has ${paths}`);
    }
    if (!control || !["value", "checked", "files"].some((name) => name in Object(control))) {
      throw new TypeError(
        `createChangeHandler("${path}"): it needs an event from a control, or { target: { value } }`,
      );
    }
    const [holder, key] = spot;
    const value = readTarget(control, holder[key], this.tree.sampleOf(path));
    const element = "addEventListener" in control ? control as Element : undefined;
    if (element) this.#seat(element, path);
    // A binding would write the converted value back, and that ends an IME's composition.
    if ((change as InputEvent).isComposing && element && value !== control.value) {
      const finish = this.#handlers.get(path)!;
      return element.addEventListener("compositionend", finish, { once: true });
    }
    batch(() => {
      holder[key] = value;
      if (!/^(input|compositionend|key)/.test((change as Event).type)) this.#touch(spot);
    });
  }

  /** For a control that a handler serves. */
  #seat(element: Element, path: string): void {
    this.#roster.add(element, {
      path: () => path,
      touch: () => this.#touch(this.tree.spots.get(path)),
    });
  }

  /** For a control that `model` binds. */
  #enrol(element: Element, spot: Spot): FormField {
    const path = (): string | undefined => untracked(() => this.tree.pathOf(spot));
    this.#roster.add(element, { path, touch: () => this.#touch(spot) });
    return { sample: this.tree.sampleOf(path() ?? ""), initial: () => this.#initialAt(path()) };
  }

  #initialAt(path: string | undefined): unknown {
    const keys = path?.split(".");
    return copy(keys?.reduce<unknown>((at, key) => Object(at)[key], this.#baseline.peek()));
  }

  #touch(spot: Spot | undefined): void {
    const path = spot && this.tree.pathOf(spot);
    if (path === undefined || this.touched.peek()[path]) return;
    this.#touched.value = [...this.#touched.peek(), spot!];
  }

  /** A binding skips a value that it wrote last, and an attribute is only a control's default. */
  #writeControls(): void {
    untracked(() => {
      for (const [control, path] of this.#roster.controls()) {
        const spot = this.tree.spots.get(path);
        // A button's value is the choice that it offers.
        if (!spot || control.matches("button,[type=button],[type=submit]")) continue;
        writeControl(control as Control, spot[0][spot[1]], this.tree.sampleOf(path), true);
      }
    });
  }
}
