import { nothing } from "lit-html";
import { initialValue, makeMemberLive, mayDiffer, peek } from "../reactivity/live_field.ts";
import type { Job } from "../reactivity/scheduler.ts";
import { fromAttribute, fromProperty, type PropType, typeOfValue } from "./attributes.ts";
import type { PropDefinition } from "./definition.ts";

type PropValues = Record<string, unknown>;

/** Stands for a prop's value while it is still an attribute's text; `null` is a removed attribute. */
export class AttributeText {
  constructor(readonly text: string | null) {}
}

/** Stands for an empty text that was set as a property, which is how Vue gives a bare attribute. */
export const BARE_ATTRIBUTE: AttributeText = /* @__PURE__ */ new AttributeText("");

/** The component. On a server its props may be static: nothing that reads one will run again. */
type PropOwner = Job & { isStill?: boolean; provisional?: object };

/** The props of one component: what was given, what changed, and what each falls back to. */
export class PropStore {
  /**
   * What was given, held raw until the instance exists, since its initial values decide the types.
   * For a provisional instance it is kept longer, so that it can be given to another.
   */
  #early: PropValues | undefined;
  #instance: PropValues | undefined;
  #defaults: PropValues = {};
  /** The former value of each prop set since the last render, if anyone wants to know. */
  #previous: PropValues | undefined;
  #wasTaken = false;
  #job: PropOwner;

  constructor(job: PropOwner, readonly declared: Map<string, PropDefinition>) {
    this.#job = job;
  }

  get(name: string): unknown {
    return this.#instance ? this.#instance[name] : this.given(name);
  }

  /** What a prop has been given from outside, until the component starts. */
  given(name: string): unknown {
    const value = this.#early?.[name];
    return value instanceof AttributeText ? value.text : value === nothing ? undefined : value;
  }

  /** Sets a prop from outside, and says whether it changed. `nothing` gives it its default. */
  set(name: string, value: unknown): boolean {
    const instance = this.#instance;
    if (!instance || this.#early) this.#remember(name, value);
    if (!instance) return false;
    value = this.#valueFor(name, value);
    const isChange = mayDiffer(instance, name, value);
    const before = this.#previous;
    if (before && (isChange || this.#early) && !(name in before)) {
      before[name] = peek(instance, name);
    }
    // Also when nothing changes, since a setter may have more to do than to keep the value.
    instance[name] = value;
    return isChange;
  }

  #valueFor(name: string, given: unknown): unknown {
    if (typeof given === "string") return this.#coerce(name, given);
    if (given === nothing) return this.#defaultOf(name);
    if (typeof given !== "object" || !(given instanceof AttributeText)) return given;
    if (given === BARE_ATTRIBUTE) return this.typeOf(name) === Boolean || "";
    return this.#convert(name, given.text);
  }

  /** The order is that of the last writes, since one prop's setter may write another. */
  #remember(name: string, value: unknown): void {
    const early = this.#early ??= {};
    if (name in early) delete early[name];
    early[name] = value;
  }

  /** Throws for a name that is no prop, or is read-only. Until there is an instance, any may be one. */
  assertSettable(name: string): void {
    const prop = this.declared.get(name);
    if (prop?.accessor === "read-only") {
      throw new TypeError(`<${this.#job.tag}>: the prop ${name} is read-only; it has no setter`);
    }
    if (this.#instance && !prop) {
      const names = [...this.declared.keys()].join(", ") || "none";
      throw new TypeError(`<${this.#job.tag}>: no prop named "${name}"; it declares ${names}`);
    }
  }

  /** Makes the instance's props live, and gives it the app's defaults and then the early values. */
  attach(instance: PropValues, appDefaults: object | undefined, reportsChanges: boolean): void {
    const early = this.#early;
    this.#instance = instance;
    this.#early = undefined;
    if (reportsChanges) this.#previous = {};
    for (const { name, accessor } of this.declared.values()) {
      // An accessor's cell keeps its default, which is read only before the first write.
      if (accessor || !this.#job.isStill) makeMemberLive(instance, name);
      if (!accessor) this.#defaults[name] = instance[name];
    }
    for (const name in appDefaults) {
      this.#job.attempt(() => {
        this.assertSettable(name);
        instance[name] = this.#defaults[name] = this.#coerce(
          name,
          (appDefaults as PropValues)[name],
        );
      });
    }
    for (const name in early) {
      this.#job.attempt(() => {
        this.assertSettable(name);
        this.set(name, early[name]);
        if (this.#previous) this.#previous[name] = this.#defaultOf(name);
      });
    }
    if (this.#job.provisional) this.#early = early ?? {};
  }

  /** Keeps the provisional instance for good. */
  confirm(): void {
    this.#early = undefined;
  }

  /** Drops the provisional instance. The next one gets the same props, and `more`. */
  detach(more: [name: string, value: unknown][]): void {
    this.#instance = this.#previous = undefined;
    this.#defaults = {};
    for (const [name, value] of more) {
      if (this.declared.get(name)!.accessor !== "read-only") this.#remember(name, value);
    }
  }

  /**
   * The old and the new values of what was set since the last call, if anything differs.
   * On the first call a prop counts even if it was given its default.
   */
  takeChanges(): [PropValues, PropValues] | undefined {
    const previous = this.#previous;
    if (!previous) return;
    let next: PropValues | undefined;
    this.#previous = {};
    for (const name in previous) {
      const value = peek(this.#instance!, name);
      if (this.#wasTaken && Object.is(value, previous[name])) delete previous[name];
      else (next ??= {})[name] = value;
    }
    this.#wasTaken = true;
    return next && [previous, next];
  }

  #defaultOf(name: string): unknown {
    const defaults = this.#defaults;
    const known = defaults[name];
    if (known !== undefined || name in defaults) return known;
    return defaults[name] = initialValue(this.#instance!, name);
  }

  /** How the prop's attribute is read and written. */
  typeOf(name: string): PropType {
    const { type, sample } = this.declared.get(name)!;
    return type ?? typeOfValue(this.#defaultOf(name) ?? sample);
  }

  /** React, Vue and Svelte set `count="3"` as a property, so text is converted there too. */
  #coerce(name: string, value: unknown): unknown {
    if (typeof value !== "string" || typeof this.#defaultOf(name) === "string") return value;
    const type = this.typeOf(name);
    // With no initial value to go by, a converter may be from text to text, and was not meant for this.
    return typeof type === "object" && this.#defaultOf(name) == null
      ? value
      : fromProperty(type, value);
  }

  #convert(name: string, text: string | null): unknown {
    const type = this.typeOf(name);
    const { attribute, falseText } = this.declared.get(name)!;
    if (text === null) return type === Boolean ? false : this.#defaultOf(name);
    if (type === Boolean && text === falseText) return false;
    try {
      // The polyfill of scoped registries passes on whatever was set, such as a number.
      return fromAttribute(type, `${text}`);
    } catch (cause) {
      const reason = (cause as Error)?.message ?? cause;
      const message = `<${this.#job.tag}>: cannot read attribute ${attribute}="${text}"; ${reason}`;
      throw new TypeError(message, { cause });
    }
  }
}
