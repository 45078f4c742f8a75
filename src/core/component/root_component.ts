// The option `root`: one component's styles apply to the document and in every shadow root.
import type { Definition } from "./definition.ts";
import { applyRootStyles } from "./styles.ts";

/** The component whose styles apply everywhere. */
export let root: Definition | undefined;

export function assertMayBeRoot(definition: Definition, tag: string): void {
  if (definition.root && root && root !== definition) {
    throw new Error(`<${tag}> cannot be the root component: <${root.selector}> already is`);
  }
}

export function becomeRoot(definition: Definition, hasDom: boolean): void {
  if (!definition.root || root) return;
  root = definition;
  if (hasDom) applyRootStyles(definition);
}
