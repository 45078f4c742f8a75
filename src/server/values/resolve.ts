// The one place where a bound value becomes plain. The writers see no signal and no directive.
import { Signal } from "@preact/signals-core";
import { noChange, nothing } from "lit-html";
import { type DirectiveClass, type PartInfo, PartType } from "lit-html/directive.js";
import { getDirectiveClass } from "lit-html/directive-helpers.js";
import type { BindingStep } from "../compile.ts";
import type { Scope } from "../scope.ts";
import { STAND_INS, type StandIn } from "./stand_ins.ts";

const CHILD_PART = { type: PartType.CHILD } as PartInfo;
const ELEMENT_PART = { type: PartType.ELEMENT } as PartInfo;

/** `html` wraps a directive in a subclass, for its guards. */
function standInFor(Class: DirectiveClass | null): StandIn | undefined {
  return Class ? STAND_INS.get(Class) ?? standInFor(Object.getPrototypeOf(Class)) : undefined;
}

/** Unwraps signals and directives until a plain value is left. `part` is between tags by default. */
export function resolve(value: unknown, scope: Scope, part: PartInfo = CHILD_PART): unknown {
  const { author } = scope;
  return typeof value === "object" && author?.whenCaught
    ? author.reading(() => plain(value, scope, part))
    : plain(value, scope, part);
}

function plain(value: unknown, scope: Scope, part: PartInfo): unknown {
  while (typeof value === "object" && value) {
    const Class = getDirectiveClass(value);
    if (Class) {
      const { values } = value as { values: unknown[] };
      const standIn = standInFor(Class);
      if (standIn) value = standIn(values, scope);
      // What a directive on an element gives is never written.
      else value = part === ELEMENT_PART ? nothing : new Class(part).render(...values);
    } else if (value instanceof Signal) value = value.value;
    else break;
  }
  return value === noChange ? nothing : value;
}

/** The value of a binding inside a tag. One that has several pieces gives their text. */
export function resolveBinding(
  { index, place: { kind }, part }: BindingStep,
  values: unknown[],
  scope: Scope,
): unknown {
  if (kind === "listener") return nothing;
  if (kind === "directive") return resolve(values[index], scope, ELEMENT_PART);
  const { strings } = part;
  if (!strings) return resolve(values[index], scope, part);
  const pieces = strings.slice(1).map((_, at) => resolve(values[index + at], scope, part));
  return pieces.includes(nothing)
    ? nothing
    : strings.map((text, at) => `${text}${pieces[at] ?? ""}`).join("");
}
