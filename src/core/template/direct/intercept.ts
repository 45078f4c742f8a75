import type { ChildPart, RenderOptions } from "lit-html";
import { clearAndEnd, endReplaced } from "./ending.ts";
import {
  CLEAR,
  LitChildPart,
  type Members,
  resolveDirective,
  type Root,
  SET_VALUE,
} from "./lit_internals.ts";

/** What stands between a part's directives and its nodes. */
interface Interceptor {
  /** Takes a value, or what its directive made of it, and says whether lit-html is to show that. */
  intercept(value: unknown, isFromDirective: boolean): boolean;
  /** lit-html is about to remove the part's nodes. */
  release(): void;
}

const INTERCEPTOR = /* @__PURE__ */ Symbol();

function setThrough(this: Members, given: unknown, giver: unknown = this): void {
  const value = resolveDirective(this, given, giver);
  if (this[INTERCEPTOR].intercept(value, value !== given)) {
    // The second argument is who gives the value. With the part itself there, lit-html would see a
    // plain value where the part has a directive, and drop the directive that has just given it.
    Object.getPrototypeOf(this)[SET_VALUE].call(this, value, {});
  }
  endReplaced(this);
}

function clearThrough(this: Members, ...range: unknown[]): void {
  this[INTERCEPTOR].release();
  clearAndEnd.apply(this, range);
}

export function intercept(part: ChildPart, interceptor: Interceptor): void {
  const members = part as Members;
  members[INTERCEPTOR] = interceptor;
  members[SET_VALUE] = setThrough;
  members[CLEAR] = clearThrough;
}

/** What a part that stands for a region asks of it. */
export interface Owner extends Interceptor {
  start: Node | null;
  end: Node | null;
  options: RenderOptions;
  readonly parentNode: Node;
}

let OwnedPart: (new (owner: Owner) => Root) | undefined;

/** A part for directives to work on, whose results go to `owner`. */
export function createChildPart(owner: Owner): Root {
  OwnedPart ??= class extends LitChildPart {
    constructor(owner: Owner) {
      super(owner.start, owner.end, undefined, owner.options);
      intercept(this, owner);
    }

    override get parentNode(): Node {
      return (this as Members)[INTERCEPTOR].parentNode;
    }
  };
  return new OwnedPart(owner);
}
