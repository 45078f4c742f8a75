/**
 * A scope is what the compiler knows of a set of locals, and a frame holds their values. Each name
 * is resolved once, to a number of steps up the frames.
 */
import type { Lifecycle } from "../../core/component/lifecycle.ts";
import type { Fields } from "../../core/injection/features.ts";
import type { ViewOptions } from "../options.ts";
import type { Cell } from "../runtime/locals.ts";
import type { Source } from "../syntax/source.ts";
import type { Expression } from "../syntax/tree.ts";

export interface Frame {
  instance: Fields;
  host: Lifecycle;
  parent: Frame | undefined;
  /** A row's item, a `@let`'s value, a handler's event, or the arguments of a call. */
  value: unknown;
  /** A row's index, and how many rows there are if the loop counts them. */
  index: number;
  count: number;
  /** What lasts as long as the frame, by the slots that its scope gave out. */
  kept: unknown[] | undefined;
}

/** What an expression, or a piece of markup, is compiled to. */
export type Getter<T = unknown> = (frame: Frame) => T;

export interface Local {
  /** Reads it from the frame of its own scope. */
  read: Getter;
  /** For a `#name`: where its element is kept. */
  cell?: Getter<Cell>;
  isFragment?: boolean;
  isUsed?: boolean;
  /** The name under which a loop gives it unasked. */
  implicit?: string;
}

/** What the names of a view ask of an instance, which is checked before its first render. */
export class Uses {
  /** Each has to be a member, or one of the user's pipes. */
  readonly members: Set<string> = new Set();
  /** The first use of each local that a loop gives unasked. None may hide a member. */
  readonly implicit: Map<string, Expression> = new Map();
}

/** What all the scopes of one view share. */
export interface Unit extends Required<ViewOptions> {
  source: Source;
  /** The names after `|>` that only an instance can have. */
  instancePipes: Expression[];
  uses: Uses;
}

export class Scope {
  readonly locals: Map<string, Local> = new Map();
  #slots = 0;

  /** `mayAssign` is for a handler or an arrow function. A render must change nothing. */
  constructor(readonly unit: Unit, readonly parent?: Scope, readonly mayAssign = false) {}

  /** A scope inside this one, whose frame holds a list of values for `parameters`. */
  child(parameters: string[] = [], mayAssign = false): Scope {
    const scope = new Scope(this.unit, this, mayAssign);
    parameters.forEach((name, at) => {
      scope.locals.set(name, { read: (frame) => (frame.value as unknown[])[at] });
    });
    return scope;
  }

  /** The local of that name, as it is read from this scope's frame. */
  find(name: string): Local | undefined {
    const own = this.locals.get(name);
    if (own) return Object.assign(own, { isUsed: true });
    const outer = this.parent?.find(name);
    if (!outer) return;
    const { read, cell } = outer;
    return {
      ...outer,
      read: (frame) => read(frame.parent!),
      cell: cell && ((frame) => cell(frame.parent!)),
    };
  }

  /** Whether the view itself gives a local this name, here or further out. */
  declares(name: string): boolean {
    const own = this.locals.get(name);
    return (!!own && own.implicit !== name) || !!this.parent?.declares(name);
  }

  /** Makes a getter that calls `make` once for each of this scope's frames. */
  once<T>(make: Getter<T>): Getter<T> {
    const slot = this.#slots++;
    return (frame) => ((frame.kept ??= [])[slot] ??= make(frame)) as T;
  }

  fail({ at = 0 }: { at?: number }, problem: string): never {
    return this.unit.source.fail(at, problem);
  }
}

export function childFrame(parent: Frame, value: unknown, index = 0, count = 0): Frame {
  const { instance, host } = parent;
  return { instance, host, parent, value, index, count, kept: undefined };
}
