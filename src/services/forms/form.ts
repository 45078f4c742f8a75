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
import { BoundControls } from "./bound_controls.ts";
import { byPath, type Field, pathOf, type Place } from "./field.ts";
import { FieldTree } from "./field_tree.ts";
import { focusFirstBad } from "./focus.ts";
import { placedListener } from "./listener.ts";
import { ServerErrors } from "./server_errors.ts";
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
  readonly serverErrors: ServerErrors;
  readonly isSubmitting = signal(false);
  readonly isDirty = computed(() => !isEqual(this.tree.values, this.#baseline.value));
  readonly errors = computed((): Record<string, string> =>
    Object.assign(
      Object.create(null),
      this.validation.errors.value,
      this.serverErrors.messages.value,
    )
  );
  readonly touched = computed(() => {
    this.tree.update();
    const touched = byPath(
      [...this.#touched.value.rests].flatMap(([field, rests]) =>
        [...rests].map((rest): [Place, boolean] => [[field, rest], true])
      ),
    );
    for (const path of this.serverErrors.paths.value) touched[path] = true;
    return touched;
  });

  #baseline = signal<Holder>({});
  /** The places, by field. The Map grows in place, and a new wrapper announces that. */
  #touched = signal({ rests: new Map<Field, Set<string>>() });
  #controls = new BoundControls((places) => this.#touch(places));
  #handlers = new Map<string, (change: Change) => void>();
  #resets = 0;
  /** The element that was last submitted, in which controls are found by their names. */
  #element: WeakRef<Partial<ParentNode>> | undefined;
  /** The component that made the form, if one did. It takes the errors. */
  #owner = currentInjector ? currentInjector.owner as Job | undefined : runningJob;

  constructor(initial: Holder, schema: Schema | undefined) {
    this.#baseline.value = copy(initial);
    this.tree = new FieldTree(initial, {
      // The first values come before there can be any error.
      onChange: (field) => this.serverErrors?.check(field, field.value),
      onControl: (control, places) => this.#bindModel(control, places),
    });
    const fail = (error: unknown): void => report(error, this.#owner);
    this.validation = new Validation(this.tree, schema, fail);
    this.serverErrors = new ServerErrors(this.tree);
  }

  setErrors(errors: unknown): void {
    const { serverErrors } = this;
    batch(() => this.#touch(serverErrors.set(errors).filter((place) => this.#isField(place))));
    // A submit moves the focus as it ends.
    if (!this.isSubmitting.peek()) this.#focus(serverErrors.paths.value);
  }

  /** The same function each time, so that a render changes no listener and no prop. */
  handlerFor(path: string): (change: Change) => void {
    if (!this.#handlers.has(path)) {
      const listener = (change: Change): void => untracked(() => this.#read(path, change));
      this.#handlers.set(
        path,
        placedListener(listener, (element) => this.#bindHandler(element, path)),
      );
    }
    return this.#handlers.get(path)!;
  }

  reset(cause: unknown): void {
    this.#resets++;
    batch(() => {
      if (isRecord(cause)) this.#baseline.value = copy(cause);
      this.tree.fill(this.#baseline.peek());
      this.#touched.value = { rests: new Map() };
      this.validation.forget();
      this.serverErrors.clear();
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
      const bad = Object.keys(errors).map((path) => this.tree.find(path));
      const all = this.tree.all().map((field): Place => [field, ""]);
      this.#touch([...all, ...bad], new Map());
      if (!isValid) {
        badPaths = Object.keys(errors);
        return false;
      }
      this.serverErrors.sending();
      // The verdict is kept, and a second try must not see what the handler did to its values.
      await handler(copy(value));
      return !this.serverErrors.paths.value.length;
    } catch (error) {
      report(error, this.#owner ?? asker);
      return false;
    } finally {
      this.serverErrors.answered();
      this.isSubmitting.value = false;
      this.#focus([...badPaths, ...this.serverErrors.paths.value]);
    }
  }

  #focus(badPaths: string[]): void {
    if (!badPaths.length) return;
    // By then the errors are there to be read out, and what `submitting` disabled is enabled.
    afterRender(() => {
      const controls = [...this.#controls.all()].map(([control, places]) =>
        [control, places.flatMap((place) => pathOf(place) ?? [])] as [Element, string[]]
      );
      focusFirstBad(new Map(controls), this.#element?.deref(), badPaths);
    });
  }

  /** Whether it is a field of its own: neither the whole form, nor a path that the form lacks. */
  #isField([field, rest]: Place): boolean {
    return !rest && field !== this.tree.root;
  }

  #read(path: string, change: Change): void {
    const place = this.tree.find(path);
    const control = change?.target as Control | null;
    if (!this.#isField(place)) {
      const paths = this.tree.all().map((field) => pathOf([field, ""])).join(", ");
      throw new TypeError(`createChangeHandler("${path}"): no such field; the form has ${paths}`);
    }
    if (!control || !["value", "checked", "files"].some((name) => name in Object(control))) {
      throw new TypeError(
        `createChangeHandler("${path}"): it needs an event from a control, or { target: { value } }`,
      );
    }
    const [holder, key] = [this.tree.holderOf(place[0]), place[0].key!];
    const value = readTarget(control, holder[key], this.tree.samples.of(place));
    const element = "addEventListener" in control ? control as Element : undefined;
    if (element) this.#bindHandler(element, path);
    // A binding would write the converted value back, and that ends an IME's composition.
    if ((change as InputEvent).isComposing && element && value !== control.value) {
      const finish = this.#handlers.get(path)!;
      return element.addEventListener("compositionend", finish, { once: true });
    }
    batch(() => {
      holder[key] = value;
      if (!/^(input|compositionend|key)/.test((change as Event).type)) this.#touch([place]);
    });
  }

  #bindHandler(element: Element, path: string): void {
    this.#controls.add(element, () => [this.tree.find(path)]);
  }

  #bindModel(element: Element, places: () => Place[]): FormField {
    this.#controls.add(element, places);
    return {
      sample: this.tree.samples.of(places()[0]),
      initial: () => untracked(() => this.#initialAt(places()[0])),
    };
  }

  #initialAt(place: Place | undefined): unknown {
    const keys = place?.[0].keys?.concat(place[1] || []);
    return copy(keys?.reduce<unknown>((at, key) => Object(at)[key], this.#baseline.peek()));
  }

  #touch(places: Place[], rests: Map<Field, Set<string>> = this.#touched.peek().rests): void {
    const added = places.filter(([field, rest]) => !rests.get(field)?.has(rest));
    for (const [field, rest] of added) rests.set(field, (rests.get(field) ?? new Set()).add(rest));
    if (added.length) this.#touched.value = { rests };
  }

  /** A binding skips a value that it wrote last, and an attribute is only a control's default. */
  #writeControls(): void {
    untracked(() => {
      for (const [control, [place]] of this.#controls.all()) {
        // A button's value is the choice that it offers.
        if (!this.#isField(place) || control.matches("button,[type=button],[type=submit]")) {
          continue;
        }
        writeControl(
          control as Control,
          this.tree.read(place[0]),
          this.tree.samples.of(place),
          true,
        );
      }
    });
  }
}
