/** A key for a value that is not a class, made by {@linkcode token}. */
export interface InjectionToken<T> {
  /** How errors name the key. */
  readonly name: string;
  /** Makes the app's value when no provider gives one. */
  readonly factory?: () => T;
}

/** What can be injected: a class, or a key from {@linkcode token}. */
export type Token<T = unknown> = (abstract new (...args: never) => T) | InjectionToken<T>;

/** The values that a list of tokens stands for. */
export type ResolvedDeps<D extends readonly Token[]> = {
  -readonly [I in keyof D]: D[I] extends abstract new (...args: never) => infer T ? T
    : D[I] extends InjectionToken<infer T> ? T
    : never;
};

/** A class that can be constructed from the values of the tokens `D`. */
export type Constructible<D extends readonly Token[]> = new (...args: ResolvedDeps<D>) => object;

/** Any class that is not abstract. */
export type Class<T = object> = new (...args: never) => T;

/** Says what a token stands for. A bare class provides itself. */
export type Provider =
  | Class
  | { provide: Token; useValue: unknown }
  | { provide: Token; useClass: Class }
  | { provide: Token; useFactory: () => unknown };

/**
 * Makes a key for a value that is not a class. Without `factory`, it needs a provider.
 *
 * @example
 * ```ts
 * import { inject, Injectable, token } from "@mortise/core";
 *
 * const API_URL = token<string>("API_URL", () => "/api");
 *
 * @Injectable()
 * class Api {
 *   url = inject(API_URL);
 * }
 * ```
 */
export function token<T>(name: string, factory?: () => T): InjectionToken<T> {
  // Frozen, so that a server which copies the data around it leaves it the same key.
  return Object.freeze({ name, factory });
}
