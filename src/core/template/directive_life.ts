import type { PartInfo } from "lit-html/directive.js";
import { afterRender } from "../reactivity/scheduler.ts";
import {
  attachDirective,
  INITIALIZE,
  type LitObject,
  NOTIFY,
  PARENT,
} from "./direct/lit_internals.ts";
import { OwnedDirective } from "./owner.ts";

/** Goes below another directive in lit-html's tree, where it is told what that one is told. */
class Follower extends OwnedDirective {
  constructor(leader: object, readonly onChange: (isConnected: boolean) => void) {
    super(leader as PartInfo);
  }

  render(): void {}

  override disconnected(): void {
    this.onChange(false);
  }

  override reconnected(): void {
    this.onChange(true);
  }
}

/** Whether `value` is a directive's instance. */
export function isDirective(value: object): boolean {
  return INITIALIZE in value;
}

/** Calls `onChange` each time that a directive's place leaves the page, or returns to it. */
export function followDirective(
  directive: LitObject,
  onChange: (isConnected: boolean) => void,
): void {
  const attach = (): void => {
    const follower: LitObject = new Follower(directive, onChange);
    attachDirective(follower as Follower, directive as never);
    // When another value takes a directive's place, lit-html tells only one that has this method.
    directive[NOTIFY] ??= follower[NOTIFY].bind(follower);
    if (!follower.isConnected) onChange(false);
  };
  // While its constructor runs, it is not in the tree yet.
  if (directive[PARENT]) attach();
  else afterRender(attach);
}
