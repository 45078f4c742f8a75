import type { TemplateResult } from "lit-html";
import { isTemplateResult } from "lit-html/directive-helpers.js";
import { CLOSE, OPEN } from "../features/hydration/markers.ts";
import { compile, type Step } from "./compile.ts";
import { escapeHtml } from "./escape.ts";
import { later } from "./gaps.ts";
import type { Output } from "./output.ts";
import { type Scope, SHADOW_MARKER, type Writer } from "./scope.ts";
import { resolve } from "./values/resolve.ts";
import { writeElement } from "./write_element.ts";

const PLAIN_OPEN = `${SHADOW_MARKER}${OPEN}-->`;
const PLAIN_CLOSE = `${SHADOW_MARKER}${CLOSE}-->`;

/** How deep templates and lists may be inside each other. */
export const MAX_DEPTH = 4000;
/** After this many levels the writer goes on in a microtask, so that it needs no deep stack. */
const LEVELS_PER_STACK = 200;

/** Writes what stands between tags: text, a template, or a list of either. */
export function writeValue(given: unknown, scope: Scope, out: Output): void {
  const value = resolve(given, scope);
  const { marker, session } = scope;
  if (typeof value === "object") {
    if (session.depth === MAX_DEPTH) {
      const where = scope.author ? `<${scope.author.tag}>: ` : "";
      throw new RangeError(`${where}templates and lists may nest ${MAX_DEPTH} deep at most`);
    }
    if (session.depth - session.stackBase === LEVELS_PER_STACK) {
      return later(Promise.resolve(), scope, out, (out) => writeValue(value, scope, out));
    }
  }
  session.depth++;
  // The markers inside a shadow root are constants, so most need no joining.
  const isPlain = marker === SHADOW_MARKER;
  if (typeof value === "object" && isTemplateResult(value)) {
    const { steps, opening } = compile(value as TemplateResult);
    if (marker) out.write(marker + opening);
    writeSteps(steps, (value as TemplateResult).values, scope, out);
  } else {
    if (marker) out.write(isPlain ? PLAIN_OPEN : `${marker}${OPEN}-->`);
    if (typeof value === "object" && value && Symbol.iterator in value) {
      for (const item of value as Iterable<unknown>) writeValue(item, scope, out);
    } else if (value != null && typeof value !== "symbol") {
      // A comment keeps a `<pre>` from swallowing a first line break, where no marker does.
      const text = escapeHtml(String(value));
      session.pace.allowance -= text.length;
      out.write(!marker && text.startsWith("\n") ? `<!---->${text}` : text);
    }
  }
  session.depth--;
  if (marker) out.write(isPlain ? PLAIN_CLOSE : `${marker}${CLOSE}-->`);
}

function writeSteps(steps: Step[], values: unknown[], scope: Scope, out: Output): void {
  for (const step of steps) {
    if (typeof step === "string") {
      scope.session.pace.allowance -= step.length;
      out.write(step);
      continue;
    }
    // Only a host's own children can name one of its slots.
    const inner = step.isNested && scope.giving ? { ...scope, giving: undefined } : scope;
    if (step.tag) writeElement(step, values, inner, out);
    else writeValue(values[(step as { index: number }).index], inner, out);
  }
}

export const WRITER: Writer = { writeValue, writeSteps };
