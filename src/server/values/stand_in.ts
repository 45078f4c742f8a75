import type { Binding } from "../compile.ts";
import type { Scope } from "../scope.ts";
import type { ServerElement } from "../server_element.ts";
import type { ServerLifecycle } from "../server_lifecycle.ts";

/**
 * Does the work of a directive that needs a DOM. It takes the directive's arguments, and returns
 * what is to be written, or inside a tag an {@linkcode Action}.
 */
export type StandIn = (args: unknown[], scope: Scope) => unknown;

/** The tag that is being written. Its setters apply the guards. */
export interface Tag {
  readonly element: ServerElement;
  readonly component: ServerLifecycle | undefined;
  /** Does what `binding` does with a plain value. */
  bind(binding: Binding, value: unknown): void;
  setProperty(name: string, value: unknown): void;
  setAttribute(name: string, value: unknown): void;
  /** Calls `work`, and says whether it passed. What it throws is reported as a refused value. */
  guard(work: () => void): boolean;
}

/** A value that does something to its tag, in place of being written. */
export class Action {
  /** `isLast` has it wait for the tag's other bindings. */
  constructor(readonly run: (tag: Tag, binding: Binding) => void, readonly isLast = false) {}
}
