/** An object, seen as a bag of named members. */
export type Fields = Record<string, unknown>;

/** What a decorator adds to a class. Higher floors extend it with hooks of their own. */
export interface Feature {
  /** Runs on each instance just after it is constructed. */
  attach?(instance: Fields): void;
  /** Runs after every feature's `attach`, so all fields are live by then. */
  start?(instance: Fields): void;
}

// Compilers give standard decorators a `context.metadata` only where this symbol exists.
const METADATA: symbol = (Symbol as { metadata?: symbol }).metadata ??= Symbol.for(
  "Symbol.metadata",
);

/** Keyed by a class's metadata object (standard decorators) or by the class (legacy ones). */
const declared = new WeakMap<object, Map<string, Feature>>();

/**
 * `@Reactive()` puts a subclass in place of its class, for those who call `new`. A component needs
 * none, and the tools know it by its own class. So whichever decorator comes second undoes that, or
 * leaves it: these are the class behind each such subclass, and the classes that are components.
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
 * Makes a decorator that only records a feature, which is all that works alike in every compiler.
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

/** Records a feature for a class, or for the class that `holder` is the metadata of. */
export function addFeature(holder: object, id: string, feature: Feature): void {
  declared.set(holder, (declared.get(holder) ?? new Map()).set(id, feature));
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

/** Calls `finish` once a decorated class has its metadata and its static fields. */
export function whenClassIsComplete(context: unknown, finish: () => void): void {
  if (context) (context as ClassDecoratorContext).addInitializer(finish);
  else finish();
}
