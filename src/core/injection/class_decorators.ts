// Applies Mortise's decorators as the standard does, for a build that has compiled their syntax away.
// A compiler's own helpers serve any decorator, and weigh several times as much. The legacy calls of
// `decorate` would not do: they come in another order, and `@State` could not refuse a `new`.
import { METADATA } from "./features.ts";

type Initializer = (this: object, value?: unknown) => unknown;
type AnyDecorator<Result> = (value: unknown, context: object) => Result | undefined;
type NameAndDecorators = [name: string, ...decorators: AnyDecorator<Initializer>[]];

/** Collects the decorators of one class while the class is evaluated, and then applies them. */
export class ClassDecorators {
  #own: AnyDecorator<object>[];
  #methods: NameAndDecorators[] = [];
  #fields: NameAndDecorators[] = [];
  #initializers = new Map<string, Initializer>();

  /** Takes those of the class itself. */
  constructor(...own: AnyDecorator<object>[]) {
    this.#own = own;
  }

  /** Adds a method, a getter, a setter or an `accessor`, and returns its name, to be its key. */
  method(...member: NameAndDecorators): string {
    this.#methods.push(member);
    return member[0];
  }

  /** The same for a field. */
  field(...member: NameAndDecorators): string {
    this.#fields.push(member);
    return member[0];
  }

  /** Passes the initial value of a `@State` through the function that its decorator has returned. */
  initial(instance: object, name: string, value: unknown): unknown {
    return this.#initializers.get(name)!.call(instance, value);
  }

  /** Returns the class, or the one that replaces it. `name` is what a minifier would take from it. */
  applyTo(Class: object, name: string): object {
    const metadata = Object.create(Reflect.get(Class, METADATA) ?? null);
    for (const [name, ...decorators] of [...this.#methods, ...this.#fields]) {
      for (const decorator of decorators.reverse()) {
        // Only `@State` looks at the kind, and as that of a field it gets what `initial` needs.
        const initializer = decorator(undefined, { kind: "field", name, metadata });
        if (initializer) this.#initializers.set(name, initializer);
      }
    }
    Object.defineProperty(Class, "name", { value: name });
    const whenDone: (() => void)[] = [];
    const addInitializer = (call: () => void): number => whenDone.push(call);
    for (const decorator of this.#own.reverse()) {
      Class = decorator(Class, { name, metadata, addInitializer }) ?? Class;
    }
    Reflect.set(Class, METADATA, metadata);
    for (const call of whenDone) call();
    return Class;
  }
}
