import { type ChildPart, nothing, type TemplateResult } from "lit-html";
import { Directive, directive, type DirectiveResult } from "lit-html/directive.js";
import { clearPart, getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import { each } from "../core/template/each/each.ts";
import { keyableOf, keyOf } from "../core/template/html.ts";
import { innerChild } from "./prop_values.ts";

/** Clears a part, so that lit-html makes a new element even for the same template. */
export function clearForNewKey(part: ChildPart): void {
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
  return keyableOf(item)?.asRow?.((item as { values: unknown[] }).values) ?? innerChild(item);
}

class Keyed extends Directive {
  /** No key is this, so the first update clears what stood there before. */
  #key: unknown = this;

  static showKeyed(items: unknown[]): unknown {
    return showKeyed(items);
  }

  /** A row keeps its key for life, and is fastest as a bare template. */
  static asRow([, template]: unknown[]): unknown {
    return template;
  }

  render(_key: unknown, template: TemplateResult): unknown {
    return template;
  }

  override update(part: ChildPart, [key, template]: [unknown, TemplateResult]): unknown {
    if (!Object.is(this.#key, key)) clearForNewKey(part);
    this.#key = key;
    return template;
  }
}

const keyed = /* @__PURE__ */ directive(Keyed);

/** Gives a compiled tree its `key`, which comes last because JSX evaluates it last. */
export function withKey(template: TemplateResult, key: unknown): DirectiveResult {
  return keyed(key ?? undefined, template);
}
