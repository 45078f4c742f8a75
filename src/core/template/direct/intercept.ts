// Puts a region between a lit-html part and its nodes. The part still runs the directives, but the
// region sees their result first. So the template that a directive returns stays on the direct path.
import type { RenderOptions } from "lit-html";
import { clearAndEnd, endReplaced } from "./ending.ts";
import {
  CLEAR,
  LitChildPart,
  type LitObject,
  type LitRootPart,
  resolveDirective,
  SET_VALUE,
} from "./lit_internals.ts";

/** What a part needs of its region. */
export interface Interceptor {
  start: Node | null;
  end: Node | null;
  options: RenderOptions;
  readonly parentNode: Node;
  /** Takes a value, or its directive's result. Returns `true` if lit-html has to show it. */
  intercept(value: unknown, isFromDirective: boolean): boolean;
  /** lit-html is about to remove the part's nodes. */
  release(): void;
}

const INTERCEPTOR = /* @__PURE__ */ Symbol();

function interceptSet(this: LitObject, given: unknown, directiveParent: unknown = this): void {
  const value = resolveDirective(this, given, directiveParent);
  if (this[INTERCEPTOR].intercept(value, value !== given)) {
    // The second argument is the object on which lit-html looks for the current directive, and is
    // usually the part. lit-html would find a directive there, see that `value` is not one, and
    // disconnect the very directive that has just returned it. On an empty object it finds none.
    Object.getPrototypeOf(this)[SET_VALUE].call(this, value, {});
  }
  endReplaced(this);
}

function interceptClear(this: LitObject, ...range: unknown[]): void {
  this[INTERCEPTOR].release();
  clearAndEnd.apply(this, range);
}

/** Overrides two methods on this one part. lit-html's prototypes stay as they are. */
export function intercept(part: LitObject, region: Interceptor): void {
  part[INTERCEPTOR] = region;
  part[SET_VALUE] = interceptSet;
  part[CLEAR] = interceptClear;
}

let RegionPart: (new (region: Interceptor) => LitRootPart) | undefined;

/** A part for directives to work on, whose results go to `region`. */
export function createChildPart(region: Interceptor): LitRootPart {
  RegionPart ??= class extends LitChildPart {
    constructor(region: Interceptor) {
      super(region.start, region.end, undefined, region.options);
      intercept(this, region);
    }

    override get parentNode(): Node {
      return (this as LitObject)[INTERCEPTOR].parentNode;
    }
  };
  return new RegionPart(region);
}
