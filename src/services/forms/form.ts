// The state behind `useForm`. It ties together the values and their tree (`FieldTree`), the schema's
// errors (`Validation`), the slow checks (`Checks`), the errors from `setErrors` (`ServerErrors`) and
// the bound controls (`BoundControls`), and adds `touched`, `reset` and `submit`.
//
// What it knows of a field is kept by `FieldRef`, and turned into a path only when it is read, so
// it follows a row that moves. All derived state is a computed, so a form validates nothing until
// someone asks. Only checks and an `initial` function subscribe to anything, and have to be stopped.
import { batch, computed, signal, untracked } from "@preact/signals-core";
import { currentInjector } from "../../core/injection/injector.ts";
import { afterRender, type Job, report, runningJob } from "../../core/reactivity/scheduler.ts";
import { hold } from "../../core/reactivity/settled.ts";
import {
  type Control,
  type FormField,
  readControl,
  writeControl,
} from "../../core/template/controls.ts";
import { BoundControls, elementAwareListener } from "./bound_controls.ts";
import type { Checks } from "./checks.ts";
import { byPath, type FieldNode, type FieldRef, pathOf } from "./field.ts";
import { FieldTree } from "./field_tree.ts";
import { focusFirstInvalid } from "./focus.ts";
import { ServerErrors } from "./server_errors.ts";
import { type Schema, Validation } from "./validation.ts";
import { type Container, copy, isEqual, isRecord } from "./values.ts";

/** An event from a control, or anything else with a `target` that has a `value`. */
export type ControlChange = Event | { target: Control };

/** Like `readControl`, but a target with no `value` may tell by `checked` or `files`. */
function readTarget(target: Control, current: unknown, typeHint: unknown): unknown {
  if ("value" in target) return readControl(target, current, typeHint);
  const { checked, files, multiple } = target;
  return checked ?? readControl({ type: "file", files, multiple }, current, typeHint);
}

export class Form {
  readonly tree: FieldTree;
  readonly validation: Validation;
  /** `useForm` sets this, so that only its users' bundles have the code. */
  checks: Checks | undefined;
  readonly serverErrors: ServerErrors;
  readonly isSubmitting = signal(false);
  readonly isDirty = computed(() => !isEqual(this.tree.values, this.#baseline.value));
  readonly errors = computed((): Record<string, string> => {
    const sources = [this.checks?.errors, this.validation.errors, this.serverErrors.messages];
    return Object.assign(Object.create(null), ...sources.map((source) => source?.value));
  });
  readonly touched = computed(() => {
    this.tree.update();
    const touched = byPath(
      [...this.#touched.value.rests].flatMap(([field, rests]) =>
        [...rests].map((rest): [FieldRef, boolean] => [[field, rest], true])
      ),
    );
    for (const path of this.serverErrors.paths.value) touched[path] = true;
    return touched;
  });

  #baseline = signal<Container>({});
  /** The touched `FieldRef`s. The Map changes in place, and a new wrapper notifies readers. */
  #touched = signal({ rests: new Map<FieldNode, Set<string>>() });
  #controls = new BoundControls((refs) => this.#touch(refs));
  #handlers = new Map<string, (change: ControlChange) => void>();
  #resets = 0;
  /** The element that was last submitted, in which controls are found by their names. */
  #submitted: WeakRef<Partial<ParentNode>> | undefined;
  /** The component that made the form, if one did. Exceptions go to its `onError`. */
  #owner = currentInjector ? currentInjector.owner as Job | undefined : runningJob;

  readonly fail = (error: unknown): void => report(error, this.#owner);

  /** `initial` has to be a copy that nothing else changes. */
  constructor(initial: Container, schema: Schema | undefined) {
    this.#baseline.value = initial;
    this.tree = new FieldTree(initial, {
      // The tree calls this for its first values too, before `serverErrors` exists.
      onChange: (field) => this.serverErrors?.clearIfChanged(field, field.value),
      onControl: (control, refs) => this.#bindModel(control, refs),
    });
    this.validation = new Validation(this.tree, schema, this.fail);
    this.serverErrors = new ServerErrors(this.tree);
  }

  /** Takes new initial values. The fields take them too, unless that would undo the user's edits. */
  setInitial(values: Container): void {
    batch(() => {
      if (!this.isDirty.value && !isEqual(this.tree.values, values)) this.tree.fill(values);
      this.#baseline.value = values;
      if (!this.isDirty.value) this.checks?.acceptValues();
    });
  }

  setErrors(errors: unknown): void {
    const { serverErrors } = this;
    batch(() => this.#touch(serverErrors.set(errors).filter((ref) => this.#isField(ref))));
    // A submit moves the focus as it ends.
    if (!this.isSubmitting.peek()) this.#focus(serverErrors.paths.value);
  }

  /** The same function each time, so that a render changes no listener and no prop. */
  handlerFor(path: string): (change: ControlChange) => void {
    const handler = this.#handlers.get(path) ?? elementAwareListener(
      (change: ControlChange) => untracked(() => this.#onChange(path, change)),
      (element) => this.#bindHandler(element, path),
    );
    this.#handlers.set(path, handler);
    return handler;
  }

  reset(cause: unknown): void {
    this.#resets++;
    batch(() => {
      if (isRecord(cause)) this.#baseline.value = copy(cause);
      this.tree.fill(this.#baseline.peek());
      this.#touched.value = { rests: new Map() };
      this.validation.reset();
      this.checks?.acceptValues();
      this.serverErrors.clear();
    });
    this.#writeControls();
    // After a native reset's event, the browser puts back what the markup says.
    if ("preventDefault" in Object(cause)) {
      const nextTask = new Promise((resolve) => setTimeout(resolve));
      hold(nextTask.then(() => this.#writeControls()).catch(report));
    }
  }

  /** If no component made the form, an exception from `handler` goes to `caller`. */
  async submit(
    handler: (value: unknown) => unknown,
    event: Event | undefined,
    caller: Job | undefined,
  ): Promise<boolean> {
    event?.preventDefault?.();
    if (this.isSubmitting.peek()) return false;
    // An event forgets its target in a shadow root once it has been dispatched.
    const target = event?.target as Partial<HTMLButtonElement> | null | undefined;
    if (target && typeof target === "object") this.#submitted = new WeakRef(target.form ?? target);
    const resets = this.#resets;
    let invalidPaths: string[] = [];
    this.isSubmitting.value = true;
    try {
      this.checks?.startNow();
      // If all answers are in, nothing is awaited, so the handler still has the user's gesture.
      for (let answer; resets === this.#resets && (answer = this.#nextAnswer());) await answer;
      if (resets !== this.#resets) return false;
      const { isValid, errors, value } = this.validation.result!;
      const invalid = Object.keys(errors).map((path) => this.tree.find(path));
      const all = this.tree.all().map((field): FieldRef => [field, ""]);
      this.#touch([...all, ...invalid], new Map());
      invalidPaths = [...Object.keys(errors), ...this.checks?.failedPaths ?? []];
      if (!isValid || invalidPaths.length) return false;
      this.serverErrors.beginSubmit();
      // A copy, since the result is cached, and a second submit must not see the handler's changes.
      await handler(copy(value));
      return !this.serverErrors.paths.value.length;
    } catch (error) {
      report(error, this.#owner ?? caller);
      return false;
    } finally {
      this.serverErrors.endSubmit();
      this.isSubmitting.value = false;
      this.#focus([...invalidPaths, ...this.serverErrors.paths.value]);
    }
  }

  /** What a submit has to wait for, if anything. */
  #nextAnswer(): Promise<void> | undefined {
    return this.validation.result ? this.checks?.progress() : this.validation.runEnded();
  }

  #focus(invalidPaths: string[]): void {
    if (!invalidPaths.length) return;
    // After the render, a screen reader finds the errors, and controls are no longer disabled.
    afterRender(() => {
      const controls = [...this.#controls.all()].map(([control, refs]) =>
        [control, refs.flatMap((ref) => pathOf(ref) ?? [])] as [Element, string[]]
      );
      focusFirstInvalid(new Map(controls), this.#submitted?.deref(), invalidPaths);
    });
  }

  /** Whether it is a real field: neither the whole form, nor a path that the form lacks. */
  #isField([field, rest]: FieldRef): boolean {
    return !rest && field !== this.tree.root;
  }

  #onChange(path: string, change: ControlChange): void {
    const ref = this.tree.find(path);
    const control = change?.target as Control | null;
    if (!this.#isField(ref)) {
      const paths = this.tree.all().map((field) => pathOf([field, ""])).join(", ");
      throw new TypeError(`createChangeHandler("${path}"): no such field; the form has ${paths}`);
    }
    if (!control || !["value", "checked", "files"].some((name) => name in Object(control))) {
      throw new TypeError(
        `createChangeHandler("${path}"): it needs an event from a control, or { target: { value } }`,
      );
    }
    const [container, key] = [this.tree.containerOf(ref[0]), ref[0].key!];
    const value = readTarget(control, container[key], this.tree.typeHints.of(ref));
    const element = "addEventListener" in control ? control as Element : undefined;
    if (element) this.#bindHandler(element, path);
    // A binding would write the converted value back, and that ends an IME's composition.
    if ((change as InputEvent).isComposing && element && value !== control.value) {
      const finish = this.#handlers.get(path)!;
      return element.addEventListener("compositionend", finish, { once: true });
    }
    batch(() => {
      container[key] = value;
      if (!/^(input|compositionend|key)/.test((change as Event).type)) this.#touch([ref]);
    });
  }

  #bindHandler(element: Element, path: string): void {
    this.#controls.add(element, () => [this.tree.find(path)]);
  }

  #bindModel(element: Element, refs: () => FieldRef[]): FormField {
    this.#controls.add(element, refs);
    return {
      sample: this.tree.typeHints.of(refs()[0]),
      initial: () => untracked(() => this.#initialAt(refs()[0])),
    };
  }

  #initialAt(ref: FieldRef | undefined): unknown {
    const keys = ref?.[0].keys?.concat(ref[1] || []);
    return copy(keys?.reduce<unknown>((at, key) => Object(at)[key], this.#baseline.peek()));
  }

  #touch(refs: FieldRef[], rests: Map<FieldNode, Set<string>> = this.#touched.peek().rests): void {
    const added = refs.filter(([field, rest]) => !rests.get(field)?.has(rest));
    for (const [field, rest] of added) rests.set(field, (rests.get(field) ?? new Set()).add(rest));
    if (added.length) this.#touched.value = { rests };
  }

  /**
   * Rendering would not reset controls: a binding skips the value that it wrote last, whatever the
   * user has typed since, and an attribute sets only a control's default.
   */
  #writeControls(): void {
    untracked(() => {
      for (const [control, [ref]] of this.#controls.all()) {
        // A button's value is the choice that it offers.
        if (!this.#isField(ref) || control.matches("button,[type=button],[type=submit]")) continue;
        writeControl(control as Control, this.tree.read(ref[0]), this.tree.typeHints.of(ref), true);
      }
    });
  }
}
