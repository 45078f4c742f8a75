// A provisional instance: one that a script needed before the element was in its place.
//
// After `createElement`, a prop has to have its default and a method has to run, as on a built-in
// element. Both need the instance. But its services come from the components above it, which are not
// known yet, and `bootstrap` may be still to come. So the instance is made with the services that there
// are, and this notes each answer. Once the element is placed, the lifecycle asks again. If all answers
// are the same, the instance stays. Otherwise it is made anew, and gets the same props.
//
// That is safe because a provisional instance has done nothing: it has not rendered, and its effects
// and its errors wait here. Only a method can have changed it, and then replacing it is an error.
import { INERT } from "../injection/inert.ts";
import type { InjectionLog, Injector } from "../injection/injector.ts";
import type { Token } from "../injection/token.ts";
import type { AppState } from "./app_state.ts";

export class Provisional implements InjectionLog {
  readonly effects: (() => void)[] = [];
  readonly errors: unknown[] = [];
  /** Each is called once the element is placed, and returns `true` to ask for a new instance. */
  readonly whenPlaced: (() => boolean)[] = [];
  /** The first method that a script has called. */
  method: string | undefined;
  #answers = new Map<Token, unknown>();
  #injectionError: unknown;
  /** The objects that were read as props, each with its JSON at that time. */
  #objectsRead = new Map<string, [object, string | undefined]>();

  /** `owner` is the component above the element for now, if there is one. */
  constructor(public owner: object | undefined, public app: AppState) {}

  /** A service that nothing provides yet is inert, so that the props can still have their defaults. */
  answer<T>(key: Token<T>, get: () => T): T {
    let value: T = INERT;
    try {
      value = get();
    } catch (error) {
      this.#injectionError ??= error;
    }
    this.#answers.set(key, value);
    return value;
  }

  /** The names of the tokens for which `injector` now has another answer. */
  changedTokens(injector: Injector): string[] {
    return [...this.#answers]
      .filter(([key, value]) =>
        value === INERT || value !== this.answer(key, () => injector.get(key))
      )
      .map(([key]) => key?.name);
  }

  /** Throws if the instance lacks a service, since the method would then do nothing in silence. */
  noteCall(tag: string, method: string, hasInstance: boolean): void {
    const cause = this.#injectionError ?? (hasInstance ? undefined : this.errors[0]);
    if (cause) {
      const reason = (cause as Error).message ?? cause;
      throw new Error(`<${tag}>: ${method}() cannot run before it is in the page. ${reason}`, {
        cause,
      });
    }
    if (hasInstance) this.method ??= method;
  }

  /** Gives what a script gets for a prop's `value`, and notes an object that it may then change. */
  noteRead(name: string, value: unknown): unknown {
    if (value === INERT) return;
    if (value && typeof value === "object" && this.#objectsRead.get(name)?.[0] !== value) {
      this.#objectsRead.set(name, [value, jsonOf(value)]);
    }
    return value;
  }

  /** The props that a script has changed in place, as by `element.items.push(item)`. */
  changedObjects(): [name: string, value: object][] {
    return [...this.#objectsRead].flatMap(([name, [value, json]]) =>
      jsonOf(value) === json ? [] : [[name, value]]
    );
  }
}

function jsonOf(value: object): string | undefined {
  try {
    return JSON.stringify(
      value,
      (_, item) => item instanceof Map || item instanceof Set ? [...item] : item,
    );
  } catch {
    // It has a cycle or a BigInt.
    return;
  }
}
