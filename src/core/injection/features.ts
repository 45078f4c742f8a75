/** An object, seen as a bag of named members. */
export type Fields = Record<string, unknown>;

/** What a decorator adds to a class. `ComponentFeature` has more hooks, for components. */
export interface Feature {
  /** Runs on each instance just after it is constructed. */
  attach?(instance: Fields): void;
  /** Runs after every feature's `attach`, so all fields are live by then. */
  start?(instance: Fields): void;
}

// Compilers give standard decorators a `context.metadata` only where this symbol exists.
export const METADATA: symbol = (Symbol as { metadata?: symbol }).metadata ??= Symbol.for(
  "Symbol.metadata",
);

/** Keyed by a class's metadata object (standard decorators) or by the class (legacy ones). */
const declared = new WeakMap<object, Map<string, Feature>>();

/**
 * `@Reactive()` replaces its class by a subclass, for those who call `new`. A component needs no such
 * subclass, and the tools know it by its own class. The two decorators may come in either order, so
 * `@Component` looks up the original here, and `@Reactive()` leaves a known component as it is.
 */
export const replacedClasses: WeakMap<object, object> = new WeakMap();
export const componentClasses: WeakSet<object> = new WeakSet();

/** A decorator for a field or an `accessor`, under standard and under legacy decorators. */
export interface FieldDecorator {
  /** The form that standard decorators call. */
  (value: unknown, context: ClassFieldDecoratorContext | ClassAccessorDecoratorContext): void;
  /** The form that standard decorators call on a getter or a setter. */
  (value: unknown, context: ClassGetterDecoratorContext | ClassSetterDecoratorContext): void;
  /** The form that `experimentalDecorators` calls. */
  (prototype: object, name: string, descriptor?: PropertyDescriptor): void;
}

/** A decorator for a method, under standard and under legacy decorators. */
export interface MethodDecorator {
  /** The form that standard decorators call. */
  (value: unknown, context: ClassMethodDecoratorContext | ClassFieldDecoratorContext): void;
  /** The form that `experimentalDecorators` calls. */
  (prototype: object, name: string, descriptor?: PropertyDescriptor): void;
}

/**
 * Makes a decorator that only records a feature. Anything more differs between compilers and settings.
 * When a subclass gives the same member the same `label`, its feature replaces the inherited one.
 */
export function memberDecorator<F extends Feature = Feature>(
  label: string,
  makeFeature: (name: string) => NoInfer<F>,
): FieldDecorator & MethodDecorator {
  return (target: unknown, key: string | ClassMemberDecoratorContext): void => {
    const context = typeof key === "object"
      ? key
      : { name: key, metadata: target!.constructor, static: typeof target === "function" };
    const { name, metadata } = context;
    if (typeof name !== "string" || context.static || (context as { private?: boolean }).private) {
      throw new TypeError(
        `@${label} cannot decorate ${String(name)}: it needs a named member that is ` +
          `neither static nor #private`,
      );
    }
    let id = `${label} ${name}`;
    // Within one class they add up, as in `@Provide(A) @Provide(B)`.
    while (declared.get(metadata)?.has(id)) id = `+${id}`;
    addFeature(metadata, id, makeFeature(name));
  };
}

/** Records a feature for a class, or for the class that `target` is the metadata of. */
export function addFeature(target: object, id: string, feature: Feature): void {
  declared.set(target, (declared.get(target) ?? new Map()).set(id, feature));
}

/** The features of `Class`, inherited ones first. */
export function featuresOf(Class: object | null): Map<string, Feature> {
  if (!Class) return new Map();
  const metadata = Object.hasOwn(Class, METADATA) && Reflect.get(Class, METADATA);
  return new Map([
    ...featuresOf(Object.getPrototypeOf(Class)),
    ...declared.get(metadata) ?? [],
    ...declared.get(Class) ?? [],
  ]);
}
