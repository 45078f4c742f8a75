// Makes an ordinary field of an object "live": whatever reads it is notified when it is assigned, as
// with a signal. Props, `@State` and `@Reactive` are built on this. The field becomes an accessor, and
// its value moves into a `FieldCell`.
//
// The accessor is on the instance. One on the prototype would be simpler, but a class field is defined
// on the instance and hides it, and `Object.keys` and a spread would miss the field. Turning a data
// property into an accessor is slow, though. So the prototype does get a setter: where a compiler
// assigns fields rather than defining them, it makes the field live from the start.
import { batch, Signal, signal, untracked } from "@preact/signals-core";
import { type Job, runningJob } from "./scheduler.ts";
import { stateGuard } from "./signals.ts";
import { currentSubscriber, NO_SUBSCRIBER, OWN_TRACKER } from "./tracker.ts";

/**
 * The value of a live field. Most are read only by the render of their own component, which a write
 * can schedule directly. So a signal is made only once something else subscribes to the field.
 */
class FieldCell {
  declare onChange?: (previous: unknown) => void;
  #value: unknown;
  #signal: Signal | undefined;
  /** The component, if its render read the field, and its `version` then. A later run outdates it. */
  #reader: Job | undefined;
  #version = 0;

  constructor(value: unknown) {
    this.#value = value;
  }

  holds(value: unknown): boolean {
    return Object.is(value, this.#value);
  }

  /** `instance` is the object that has the field. */
  read(instance: object): unknown {
    if (this.#signal) return this.#signal.value;
    const job: Job & { instance?: object } | undefined = runningJob;
    const subscriber = currentSubscriber(job?.tracker);
    if (subscriber === OWN_TRACKER && job!.instance === instance) {
      this.#reader = job;
      this.#version = job!.version;
    } else if (subscriber !== NO_SUBSCRIBER) return (this.#signal = signal(this.#value)).value;
    return this.#value;
  }

  write(value: unknown): void {
    const previous = this.#value;
    if (value !== previous) {
      this.#value = value;
      if (this.#reader?.version === this.#version) this.#reader.schedule();
      if (this.onChange && !Object.is(value, previous)) return this.#tell(previous);
    }
    if (this.#signal) this.#signal.value = value;
  }

  /** The listener reads the new value, and comes before any effect that may write again. */
  #tell(previous: unknown): void {
    batch(() => {
      if (this.#signal) this.#signal.value = this.#value;
      this.onChange!(previous);
    });
  }
}

/**
 * An `accessor`, or a getter and a setter, stays in charge of its own storage. Its getter may need the
 * rendered DOM, so it is not called until someone reads the member or writes it.
 */
class AccessorCell {
  declare onChange?: (previous: unknown) => void;
  /** What it held before the first write. */
  initial: [unknown] | undefined;
  #lastWritten = signal<unknown>({});

  constructor(readonly prototype: object, readonly name: string) {}

  read(instance: object): unknown {
    void this.#lastWritten.value;
    return Reflect.get(this.prototype, this.name, instance);
  }

  write(value: unknown, instance: object): void {
    const read = (): unknown => peek(instance, this.name);
    const previous = (!this.initial || this.onChange) && read();
    this.initial ??= [previous];
    Reflect.set(this.prototype, this.name, value, instance);
    if (this.onChange && !Object.is(read(), previous)) this.onChange(previous);
    this.#lastWritten.value = value;
  }
}

/** The one built-in way to find the getter that a read would call, or the setter. */
type WithLookup = Partial<Record<`__lookup${"Getter" | "Setter"}__`, (name: string) => object>>;

/** The setters that {@linkcode goLiveWhenAssigned} has put on prototypes. */
const ownSetters = /* @__PURE__ */ new WeakSet<object>();

/** Whether `name` is a getter with no setter, an accessor that can be set, or neither. */
export function accessorKind(object: object, name: string): "read-only" | "settable" | undefined {
  const setter = (object as WithLookup).__lookupSetter__?.(name);
  if (setter) return ownSetters.has(setter) ? undefined : "settable";
  return (object as WithLookup).__lookupGetter__?.(name) && "read-only";
}

/** Where an instance keeps the values of its live fields, by name. */
const CELLS = /* @__PURE__ */ Symbol();
type WithCells = { [CELLS]: Record<string, FieldCell | AccessorCell> };

/** Vue does not proxy an object with a `toStringTag`. A proxy would break the cells' `#fields`. */
const TAGGED = /* @__PURE__ */ (() => ({ [Symbol.toStringTag]: "Cells" }))();

/** One for each name, since objects that have the very same accessors can share a shape. */
const accessors: Record<string, PropertyDescriptor> = { __proto__: null } as never;

function addCell(instance: object, name: string, cell: FieldCell | AccessorCell): void {
  if (!Object.hasOwn(instance, CELLS)) {
    Object.defineProperty(instance, CELLS, { value: Object.create(TAGGED), writable: true });
    stateGuard?.made(instance);
  }
  (instance as WithCells)[CELLS][name] = cell;
  Object.defineProperty(
    instance,
    name,
    accessors[name] ??= {
      configurable: true,
      enumerable: true,
      get(this: WithCells): unknown {
        stateGuard?.read(this);
        return this[CELLS][name].read(this);
      },
      set(this: WithCells, next: unknown): void {
        stateGuard?.write(this);
        this[CELLS][name].write(next, this);
      },
    },
  );
}

/** Lets whatever reads a field of `instance` follow its changes. */
export function makeLive(instance: object, name: string): void {
  if (Object.hasOwn(instance, name) && (instance as WithLookup).__lookupGetter__?.(name)) return;
  const kind = accessorKind(instance, name);
  if (!kind) addCell(instance, name, new FieldCell((instance as Record<string, unknown>)[name]));
  else if (kind === "settable" && !Object.hasOwn(instance, name)) {
    addCell(instance, name, new AccessorCell(Object.getPrototypeOf(instance), name));
  }
}

/** The same for a field that its class declares. It prepares the prototype for later instances. */
export function makeMemberLive(instance: object, name: string): void {
  const prototype = Object.getPrototypeOf(instance);
  makeLive(instance, name);
  // A constructor may have returned a plain object.
  if (prototype && prototype !== Object.prototype) goLiveWhenAssigned(prototype, name);
}

/** Gives a class's prototype the setter that makes an instance's field live. */
export function goLiveWhenAssigned(prototype: object, name: string): void {
  if (name in prototype) return;
  function set(this: object, value: unknown): void {
    addCell(this, name, new FieldCell(value));
  }
  ownSetters.add(set);
  Reflect.defineProperty(prototype, name, { configurable: true, set });
}

function cellOf(instance: object, name: string): FieldCell | AccessorCell | undefined {
  return (instance as Partial<WithCells>)[CELLS]?.[name];
}

/** Has `listener` called with the former value each time that the live field `name` changes. */
export function onFieldChange(
  instance: object,
  name: string,
  listener: (previous: unknown) => void,
): void {
  const cell = cellOf(instance, name);
  const other = cell?.onChange;
  if (cell) cell.onChange = other ? (previous) => (other(previous), listener(previous)) : listener;
}

/** Reads a member without following it. A getter that cannot answer yet gives `undefined`. */
export function peek(instance: object, name: string): unknown {
  try {
    return untracked(() => (instance as Record<string, unknown>)[name]);
  } catch {
    return;
  }
}

/**
 * Whether writing `value` would change a member. Only a "no" is certain: a field's cell answers the
 * usual case at little cost, and does not know if the field has been redefined.
 */
export function mayDiffer(instance: object, name: string, value: unknown): boolean {
  const cell = cellOf(instance, name);
  return (cell instanceof FieldCell && !cell.holds(value)) ||
    !Object.is(value, peek(instance, name));
}

/** Whether an accessor has been written since it was made live. */
export function wasWritten(instance: object, name: string): boolean {
  return !!(cellOf(instance, name) as AccessorCell | undefined)?.initial;
}

/** What an accessor held before it was first written. */
export function initialValue(instance: object, name: string): unknown {
  const cell = cellOf(instance, name) as AccessorCell | undefined;
  return cell?.initial ? cell.initial[0] : peek(instance, name);
}

/** Makes a field or a getter live, and returns a reader for it that unwraps a signal. */
export function followMember(instance: object, name: string): () => unknown {
  makeLive(instance, name);
  return () => valueOf((instance as Record<string, unknown>)[name]);
}

/** A signal's value, or any other value as it is. */
export function valueOf(value: unknown): unknown {
  return value instanceof Signal ? value.value : value;
}
