import type { ChildPart, TemplateResult } from "lit-html";
import { Directive, directive, type DirectiveResult } from "lit-html/directive.js";
import { showKeyed, startAfresh } from "./keys.ts";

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
