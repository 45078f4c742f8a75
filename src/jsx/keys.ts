import { type ChildPart, nothing, type TemplateResult } from "lit-html";
import { Directive, directive, type DirectiveResult } from "lit-html/directive.js";
import {
  clearPart,
  getCommittedValue,
  getDirectiveClass,
  setCommittedValue,
} from "lit-html/directive-helpers.js";
import { each } from "../core/template/each/each.ts";
import { innerChild, keyOf } from "./child.ts";

/** The same strings would keep the old element. Clearing also releases its directives. */
export function startAfresh(part: ChildPart): void {
  if (getCommittedValue(part) === nothing) return;
  clearPart(part);
  setCommittedValue(part, nothing);
}

/** Shows an array in which some JSX has a key. */
export function showKeyed(items: unknown[]): unknown {
  return each(items, keyOrPosition, rowOf);
}

function keyOrPosition(item: unknown, index: number): unknown {
  return keyOf(item) ?? `\0${index}`;
}

function rowOf(item: unknown): unknown {
  // A row keeps its key for life, and is fastest as a bare template.
  return getDirectiveClass(item) === Keyed
    ? (item as { values: unknown[] }).values[1]
    : innerChild(item);
}

class Keyed extends Directive {
  /** No key is this, so the first update clears what stood there before. */
  #key: unknown = this;

  static showKeyed(items: unknown[]): unknown {
    return showKeyed(items);
  }

  render(_key: unknown, template: TemplateResult): unknown {
    return template;
  }

  override update(part: ChildPart, [key, template]: [unknown, TemplateResult]): unknown {
    if (!Object.is(this.#key, key)) startAfresh(part);
    this.#key = key;
    return template;
  }
}

const keyed = /* @__PURE__ */ directive(Keyed);

/** Gives a compiled tree its `key`, which comes last because JSX evaluates it last. */
export function withKey(template: TemplateResult, key: unknown): DirectiveResult {
  return keyed(key ?? undefined, template);
}
