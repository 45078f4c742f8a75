// Custom element callbacks wait until the DOM call that caused them has done all of its work.
// https://html.spec.whatwg.org/multipage/custom-elements.html#custom-element-reactions
import { guarded, type Interface, patch, perObject } from "./patch.ts";

const reactionsOf = perObject((_: Element): (() => void)[] => []);

/** For each DOM call under way, the elements that it has given reactions. */
const stack: Element[][] = [];

/** Makes `reaction` run as the current DOM call returns, or after the reaction that is running. */
export function enqueueReaction(element: Element, reaction: () => void): void {
  reactionsOf(element).push(reaction);
  stack.at(-1)!.push(element);
}

/** Forgets the reactions that an element is waiting for. */
export function dropReactions(element: Element): void {
  reactionsOf(element).length = 0;
}

/** Runs `steps`, then the reactions that they caused. */
export function withReactions<T>(steps: () => T): T {
  stack.push([]);
  try {
    return steps();
  } finally {
    runReactions();
  }
}

function runReactions(): void {
  try {
    for (const element of stack.at(-1)!) {
      const reactions = reactionsOf(element);
      while (reactions.length) guarded(reactions.shift()!);
    }
  } finally {
    stack.pop();
  }
}

/** Like `patch`, for methods and setters that can cause reactions. */
export function patchWithReactions<T extends object>(
  interfaces: readonly Interface<T>[],
  members: object & ThisType<T>,
): void {
  const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(members);
  for (const descriptor of Object.values(descriptors)) {
    const kind = descriptor.set ? "set" : "value";
    const steps = descriptor[kind];
    if (!steps) continue;
    descriptor[kind] = function (this: T, ...values: unknown[]): unknown {
      return withReactions(() => steps.apply(this, values));
    };
  }
  patch(interfaces, Object.defineProperties({}, descriptors));
}
