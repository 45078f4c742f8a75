// The declarations that the generated code calls. They name no package, so they hold for any copy
// of Mortise, and the calls are plain JavaScript, so they fit in a script of either language.

/** The global namespace that holds them. */
export const M = "__mortise";
/** An expression of type `any`. */
export const ANY = `${M}.any`;

const VALUES = `
  const any: any;
  const maybe: boolean;
  const string: string;
  const number: number;
  type IsAny<T> = 0 extends 1 & T ? true : false;
  interface Signal<T> { readonly value: T; readonly brand: symbol; peek(): T }
  // lit-html's type of a directive is empty. With an optional member, only an empty type fits.
  interface Directive { readonly _$litDirective$?: unknown }
  type Bindable<T> = T | Signal<T | Directive | symbol> | Directive | symbol;
  type Unsignal<T> = T extends Signal<infer V> ? V : T;
  // In JavaScript a field has the type of its first value, which says little of a null or a [].
  type Lax<T> = IsAny<T> extends true ? any
    : [NonNullable<T>] extends [never] ? any
    : [T] extends [string | number | boolean] ? T
    : [T] extends [Signal<infer V>] ? Signal<Lax<V>>
    : any;
  type Untyped<T> = { -readonly [K in keyof T]: Lax<T[K]> };

  function take<T>(value: Bindable<NoInfer<T>>): T;
  // A generic element is declared with \`unknown\` for its items, which a callback may know better.
  type Loose<T> = T extends (...values: infer A) => infer R
    ? (...values: { [K in keyof A]: unknown extends A[K] ? any : A[K] }) => R
    : T;
  function takeLoosely<T>(value: Bindable<NoInfer<Loose<T>>>): T;
  // Nothing can be said against a type parameter that has no constraint.
  type Known = string | number | bigint | boolean | symbol | object | null | undefined | void;
  function unknownAsAny<T extends Signal<Known>>(value: T): T;
  function unknownAsAny(value: Signal<unknown>): any;
  function unknownAsAny<T extends Known>(value: T): T;
  function unknownAsAny(value: unknown): any;
  function untyped(value: unknown): any;
  function plain<T>(value: T): NoInfer<T>;
  function same<T>(value: T): T;
  function property<T>(sample: T): (value: Bindable<T>) => void;
  function exactly<T>(sample: T): (value: T | symbol) => void;
  function props<T, const K extends PropertyKey, const ReadOnly extends PropertyKey>(instance: T, names: K[], readOnly: ReadOnly[]):
    (value: Bindable<object & { [P in K & keyof T | ReadOnly]?: P extends ReadOnly ? never : Bindable<T[P & keyof T] | undefined> } | null | undefined>) => void;

  type AnyText = string | number | bigint | boolean | URL | Date | null | undefined;
  type Native<T> = IsAny<T> extends true ? any
    : string extends T ? T | AnyText
    : [T] extends [number | null] ? number | \`\${number}\` | "" | null | undefined
    : T | null | undefined;
  // The DOM takes anything for a Boolean, so all that looks like a condition is let through.
  type Condition<T, V, Sign> = unknown extends V ? V
    : [Extract<Unsignal<V>, Sign>] extends [never] ? Bindable<T>
    : V;
  function native<T, Also = never>(sample: T, also?: Also): IsAny<T> extends true ? (value: any) => void
    : boolean extends T ? <V>(value: Condition<T, V, boolean | null | undefined | Also>) => void
    : (value: Bindable<Native<T>>) => void;
  const countable: string | number;

  type AsText<T> = unknown extends T ? any
    : T extends string ? \`\${T}\`
    : T extends number ? \`\${T}\`
    : T extends null | undefined ? never
    : string;
  type Attribute<T> =
    | T | AsText<T> | null | undefined
    | (string extends T ? number | bigint | boolean : never)
    | (number extends T ? string : never);
  function text<T>(sample: T): (value: AsText<T>) => void;
  function attribute<T>(sample: T): (value: Bindable<Attribute<T>>) => void;
  function rich<T>(sample: T):
    (value: Bindable<(unknown extends T ? any : Extract<T, object>) | null | undefined>) => void;
`;

/**
 * For the mistakes that no parameter's type can express. A function here returns `true` or `Wrong<T>`,
 * and its result goes to `pass`, which takes only `true`. A result that depends on a type parameter
 * stays unresolved. Its error then does not start with `Wrong`, and is not reported.
 */
const VERDICTS = `
  interface Wrong<T> { wrong: T }
  type Verdict<T, Faulty> = IsAny<T> extends true ? true : [Faulty] extends [never] ? true : Wrong<T>;
  function pass(verdict: true): void;

  type Unspellable<T> = T extends Function | PromiseLike<unknown> ? T
    : T extends Error ? never
    : T extends object ? ([keyof T] extends [never] ? never : "toString" extends keyof T ? never : T)
    : never;
  type Renderable = Node | Iterable<unknown> | { strings: readonly string[] } | Directive;
  type Unshowable<T> = T extends Function ? T : T extends Renderable ? never : Unspellable<T>;
  function spelt<T>(value: T): Verdict<T, Unspellable<Exclude<Unsignal<T>, Directive>>>;
  function shown<T>(value: T): Verdict<T, Unshowable<Unsignal<T>>>;
  function flag<T>(value: T):
    Verdict<T, [Unsignal<T>] extends [Function | PromiseLike<unknown>] ? T : never>;
  function neverFalse<T>(value: T): Verdict<T, Extract<Unsignal<T>, false>>;
  function noText<T>(value: T): Verdict<T, Extract<Unsignal<T>, string>>;
  function noListener<T>(value: T): Verdict<T, Extract<T, Function>>;
  function directive<T>(value: T): Verdict<
    T,
    T extends string | number | Function | readonly unknown[] ? T : Unshowable<T>
  >;

  type Entered = string | number | boolean | Date | File | readonly unknown[] | null | undefined;
  type Modelled<Held, T> = unknown extends Held | T ? true : Verdict<
    T,
    [NonNullable<T>] extends [Held] ? never
      : [NonNullable<Held>] extends [T] ? never
      : string extends Held ? Exclude<T, Entered>
      : [NonNullable<Extract<T, Held> | Extract<Held, T>>] extends [never] ? T
      : never
  >;
  function modelled<Held>(sample: Held): <T>(value: T) => Modelled<Held, T>;
  function model<Held>(sample: Held, original: unknown): {
    <T>(signal: { value: T; brand: symbol }): Modelled<Held, T>;
    <T extends object, K extends keyof T>(object: T, key: K):
      true extends (K extends unknown ? Modelled<Held, Unsignal<T[K]>> : never) ? true
        : Modelled<Held, Unsignal<T[K]>>;
  };
  const entered: Entered;
  const ticked: boolean | readonly unknown[];

  function readAsText<T>(sample: T):
    Verdict<T, [NonNullable<T>] extends [boolean | number] ? NonNullable<T> : never>;
  function readAs<T, Read>(sample: T, read: Read): unknown extends T ? true : Verdict<
    T,
    [Extract<T, Read | object>] extends [never] ? NonNullable<T> : never
  >;
`;

/** A listener may ask for a narrower event than the element's types promise, and for any target. */
const EVENTS = `
  type Heard<E> = IsAny<E> extends true ? any : E & { target: any; currentTarget: any };
  type Takes<T> = T extends unknown ? { take(value: T): void }["take"] : never;
  type Listener<E> = Takes<E> | { handleEvent: Takes<E> } | null | undefined;
  type Handler<E> = Takes<E> | false | "" | 0 | null | undefined;
  function event<const N extends string>(name: N):
    N extends keyof HTMLElementEventMap ? Heard<HTMLElementEventMap[N]> : any;
  function emitted<T>(emitter: T):
    IsAny<T> extends true ? any : T extends { emit(detail: any): infer E } ? Heard<E> : any;
  function sent<T, const N extends string, Otherwise>(element: T, name: N, otherwise: Otherwise):
    IsAny<T> extends true ? Otherwise
      : "~events" extends keyof T
        ? (N extends keyof NonNullable<T["~events"]> ? Heard<NonNullable<T["~events"]>[N]> : Otherwise)
      : Otherwise;
  function either<A, B>(a: A, b: B): A | B;
  const customEvent: Heard<CustomEvent>;
  function listener<E>(event: E): (value: Bindable<Listener<E>>) => void;
  function handler<E>(event: E): (value: Bindable<Handler<E>>) => void;
  function ref<E>(element: E): (value: Bindable<Takes<E> | string | false | null | undefined>) => void;
`;

/** `described` is for an element that only a custom-elements.json tells of. */
const ELEMENTS = `
  type Tags = HTMLElementTagNameMap;
  function html<const T extends string>(tag: T): T extends keyof Tags ? Tags[T] : any;
  function svg<const T extends string>(tag: T):
    T extends keyof SVGElementTagNameMap ? SVGElementTagNameMap[T] : any;
  function custom<const T extends string, Described = any>(tag: T, described?: Described):
    T extends keyof Tags ? Tags[T] : Described;
  function host<T>(instance: T): IsAny<T> extends true ? any
    : Omit<HTMLElement, keyof T> & Pick<T, keyof T> & HTMLElement & Record<string, any>;
  function withKeysOf<E, T>(element: E, instance: T): E & Record<Exclude<keyof T, keyof E>, any>;
  function known(): { tag: keyof Tags; event: keyof HTMLElementEventMap };
  function declared<const T extends string, const Start extends string>(tag: T, start: Start):
    Verdict<T, T extends keyof Tags ? never : Extract<keyof Tags, \`\${Start}\${string}\`>>;
`;

/**
 * A view unwraps a signal wherever it meets one. `Seen` does that to a type, and leaves alone all
 * that has no signal under the names `K` that the view uses, so that TypeScript narrows as usual.
 * A name in `V` is followed by `.value` somewhere, so its signal has to read both ways.
 */
const VIEWS = `
  const RAW: unique symbol;
  const HELD: unique symbol;
  type Holds<T, K, Depth extends 0[] = []> = IsAny<T> extends true ? never
    : T extends Signal<any> ? true
    : T extends Function | Node ? never
    : T extends object ? (Depth["length"] extends 5 ? never : Holds<T[keyof T & K], K, [...Depth, 0]>)
    : never;
  type Seen<T, K, V> = IsAny<T> extends true ? any
    : T extends Signal<infer S> ? Seen<S, K, V>
    : [Holds<T, K>] extends [never] ? T
    : Unwrapped<T, K, V>;
  type Unwrapped<T, K, V> =
    & { -readonly [P in keyof T as P]: P extends V ? SeenBothWays<T[P], K, V> : Seen<T[P], K, V> }
    & { [RAW]: T };
  type SeenBothWays<T, K, V> = T extends Signal<infer S>
    ? (IsAny<S> extends true ? any : NonNullable<Seen<S, K, V>> & { value: Seen<S, K, V>; [HELD]: S })
    : Seen<T, K, V>;
  type Raw<T> = IsAny<T> extends true ? any : T extends { [RAW]: infer R } ? R : T;
  type Assignable<T> = IsAny<T> extends true ? any : T extends { [HELD]: infer S } ? S : Raw<Unsignal<T>>;
  function seer<const K extends PropertyKey, const V extends PropertyKey>(names: K[], valued: V[]): {
    <T>(value: T): Seen<T, K, V>;
    bothWays<T>(value: T): SeenBothWays<T, K, V>;
  };
  function raw<T>(value: T): Raw<T>;
  function target<T>(sample: T): { value: Assignable<T> };

  type Streamed<T> = T extends AsyncIterable<infer Item> ? Item
    : T extends { forEach(next: (value: infer Item) => void): Promise<unknown> } ? Item
    : any;
  function item<const T extends Iterable<unknown> | null | undefined>(list: T):
    IsAny<T> extends true ? any : T extends Iterable<infer Item> ? ([Item] extends [never] ? any : Item) : never;
  function key<T>(object: T): [keyof NonNullable<T>] extends [never] ? string
    : keyof NonNullable<T> extends string ? keyof NonNullable<T> : any;
  function streamed<T>(source: T): Streamed<NonNullable<T>>;
  function async<T>(source: T): undefined | (IsAny<T> extends true ? any
    : T extends PromiseLike<infer Value> ? Value
    : T extends AsyncIterable<unknown> | { subscribe(...values: any[]): unknown } ? Streamed<T>
    : T);
  function structural<T>(directive: T): (value: T extends (value: infer V, ...rest: any[]) => any ? V : any) => void;
  const fragment: (...values: any[]) => any;

  interface Globals {
    Array: ArrayConstructor; Boolean: BooleanConstructor; Date: DateConstructor; Infinity: number;
    JSON: JSON; Math: Math; NaN: number; Number: NumberConstructor; Object: ObjectConstructor;
    String: StringConstructor; encodeURIComponent: typeof encodeURIComponent; undefined: undefined;
  }
  type Over<Below, Above> = IsAny<Above> extends true ? any
    : string extends keyof Above ? any
    : Omit<Below, keyof Above> & Pick<Above, keyof Above>;
  function shared<Pipes, Options>(pipes: Pipes, options: Options): Over<
    Over<Over<Globals, Pipes>, { async: typeof async }>,
    IsAny<Options> extends true ? any : "pipes" extends keyof Options ? NonNullable<Options["pipes"]> : {}
  >;
  function scope<Shared, T>(shared: Shared, instance: T): Over<Shared, T>;
  function pipe<Member, Shared>(member: Member, shared: Shared):
    IsAny<Member> extends true ? Shared : [Member] extends [Function] ? Member : Shared;
`;

/** The text of a .d.ts. */
export const PRELUDE =
  `declare namespace ${M} {${VALUES}${VERDICTS}${EVENTS}${ELEMENTS}${VIEWS}}\n`;
