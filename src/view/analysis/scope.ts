/** The one place that says what a name in a view stands for. */
import { pipes } from "../../services/pipes/pipes.ts";
import { asyncPipe } from "../runtime/names.ts";
import { LOOP_LOCALS } from "../syntax/loop_locals.ts";
import type { DirectiveNames, ViewSource } from "../syntax/source.ts";
import type { Expression, ExpressionOf, ViewLocal } from "./tree.ts";

/** The globals and the built-in pipes that a view can name. */
export function builtIns(): Record<string, unknown> {
  // deno-fmt-ignore
  return {
    Array, Boolean, Date, Infinity, JSON, Math, NaN, Number, Object, String, encodeURIComponent,
    ...pipes,
    async: asyncPipe,
  };
}

/**
 * What all the scopes of one view share. It gathers what the view needs of an instance, which can only
 * be checked before the first render. One of the user's own pipes can then stand in for a member.
 */
export interface ViewAnalysis {
  source: ViewSource;
  directives: DirectiveNames;
  /** The globals and the built-in pipes. */
  shared: Record<string, unknown>;
  members: Set<string>;
  /** The names after `|>` that have to be members, each with the offset of its first use. */
  pipes: Map<string, number>;
  /** The loop locals that are used without `$`, likewise. These must not be members too. */
  loopLocals: Map<string, number>;
}

/** The locals of the view's top level, a row, a `@let`, a fragment, a handler or an arrow. */
export class ViewScope {
  readonly depth: number;
  readonly locals: ViewLocal[] = [];
  /** Its locals, by the names that the view gives them. */
  readonly names: Map<string, ViewLocal> = new Map();
  /** For a row: `index` and the others, which the view does not have to declare. */
  implicit?: Map<string, ViewLocal>;

  /** `mayAssign` is for a handler or an arrow function. A render must change nothing. */
  constructor(
    readonly view: ViewAnalysis,
    readonly parent?: ViewScope,
    readonly mayAssign = false,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  child(names: string[] = [], mayAssign = false): ViewScope {
    const scope = new ViewScope(this.view, this, mayAssign);
    for (const name of names) scope.declare(name);
    return scope;
  }

  /** Adds a local, and enters it in `names`. */
  declare(name: string, kind?: ViewLocal["kind"], names = this.names): ViewLocal {
    const local = { name, kind, depth: this.depth, slot: this.locals.length };
    this.locals.push(local);
    names.set(name, local);
    return local;
  }

  #find(name: string, isDeclaredOnly?: boolean): ViewLocal | undefined {
    const own = this.names.get(name) ?? (isDeclaredOnly ? undefined : this.implicit?.get(name));
    return own ?? (this.parent && this.parent.#find(name, isDeclaredOnly));
  }

  /** A use of the nearest local of this name, if there is one. */
  use(name: string, at: number): ExpressionOf<"Local"> | undefined {
    const local = this.#find(name);
    if (!local) return;
    local.isUsed = true;
    local.value ??= local.define?.();
    return { type: "Local", at, name, local, distance: this.depth - local.depth };
  }

  /** A name is a local, else the instance's, else a pipe, else a listed global. */
  resolve(name: string, at: number): Expression {
    const { loopLocals, members, shared } = this.view;
    const used = this.use(name, at);
    const declared = used && this.#find(name, true);
    if (used && used.local !== declared) {
      if (declared) {
        this.fail(
          at,
          `the loop's own ${name} hides another ${name}; rename that, or write $${name}`,
        );
      }
      if (!loopLocals.has(name)) loopLocals.set(name, at);
    }
    if (used) return used;
    // `$count` is Angular's spelling. A field may have that name too, and comes first.
    const isLoopLocal = name[0] === "$" && Object.hasOwn(LOOP_LOCALS, name.slice(1));
    const loopLocal = isLoopLocal ? this.use(name.slice(1), at) : undefined;
    if (!loopLocal && !Object.hasOwn(shared, name) && name !== "undefined") members.add(name);
    return { type: "Identifier", at, name, loopLocal };
  }

  fail(at: number, problem: string): never {
    return this.view.source.fail(at, problem);
  }
}
