// What Mortise adds to lit-html's bindings in a browser. Each rule is a function that sees a value just
// before the DOM does. `rulesFor` picks those that a binding needs, once for each template, and most
// bindings need none.
//
// A rule keeps its state in a weak collection, by lit-html's part. The directive that calls the rules
// cannot keep it: lit-html replaces that directive when, say, a signal takes a plain value's place.
import { nothing } from "lit-html";
import type { AttributePart } from "lit-html/directive.js";
import { getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import { afterRender } from "../reactivity/scheduler.ts";
import { assignProps, type OriginalProps } from "./assign.ts";
import {
  decidesInitialState,
  eventTypeOf,
  isConstrainedValue,
  isNativeHandler,
  isRich,
  isUnsetByNull,
  namespaceOf,
} from "./binding_kinds.ts";
import {
  addInNamespace,
  dropAttribute,
  redoInitialState,
  spellsNull,
  type ValueKeeper,
  valueKeeper,
} from "./built_in_elements.ts";
import { camelCase } from "./names.ts";
import { type BindingPlace, unboundEntries } from "./scan.ts";
import { assertText } from "./sinks.ts";

/** It may return another value, for the next rules and for lit-html. It throws to refuse the value. */
export type Rule = (value: unknown, part: AttributePart, place: BindingPlace) => unknown;

/** The rules of a binding, in the order in which they run. */
export function rulesFor(place: BindingPlace): Rule[] {
  const { kind, tag, name, isWhole, isCustom } = place;
  return [
    isWhole && kind === "props" && setProps,
    isWhole && kind === "ref" && callRef,
    isWhole && kind === "handler" && listen,
    isWhole && place.toAttribute,
    kind === "handler" && guardHandler,
    place.sink && (isWhole ? guardSink : guardJoinedSink),
    isWhole && isCustom && (kind === "attribute" || place.toAttribute) && setObjectAsProp,
    // A select has no `value` attribute.
    isWhole && !isCustom && (kind === "property" || kind === "attribute" && tag === "input") &&
    isConstrainedValue(tag, name) && keepValue,
    isWhole && kind === "property" && isUnsetByNull(name, isCustom) && unsetOnNull,
    kind === "attribute" && namespaceOf(name) && addNamespace,
    // A placeholder option is both disabled and chosen, and has to stay chosen.
    kind !== "listener" && decidesInitialState(tag, name) &&
    !place.siblings.includes(".selected") && setInitialState,
  ].filter(Boolean) as Rule[];
}

// Security

function guardSink(value: unknown, _: AttributePart, { sink, tag, name }: BindingPlace): void {
  assertText(sink, tag, name, value);
}

/** The latest value of each of an attribute's bindings, by its position among the pieces. */
const joinedValues = new WeakMap<AttributePart, unknown[]>();

/** No piece of `href="${a}${b}"` is harmful alone, so each is judged with the others' latest values. */
function guardJoinedSink(value: unknown, part: AttributePart, place: BindingPlace): void {
  const values = joinedValues.get(part) ?? joinedValues.set(part, []).get(part)!;
  // While this piece is refused the attribute is gone, and the others need not refuse too.
  values[place.at] = "?";
  if (value === nothing) return;
  const text = place.pieces.map((piece, at) =>
    at === place.at ? value : at % 2 ? values[at] : piece
  );
  guardSink(text.join(""), part, place);
  values[place.at] = value;
}

function guardHandler(value: unknown, part: AttributePart, { tag, name }: BindingPlace): void {
  // `null` is refused too: it is one piece of several, and the rest would be written as code.
  if (value !== nothing && isNativeHandler(part.element, name)) {
    assertText("code", tag, name, value ?? "");
  }
}

// Refs and events

const calledRefs = new WeakSet<AttributePart>();

function callRef(value: unknown, part: AttributePart): void {
  if (typeof value === "function" && !calledRefs.has(part)) {
    calledRefs.add(part);
    afterRender(() => value.call(part.options?.host, part.element));
  }
}

/** The latest value of each `onname` that has had a function. Its one DOM listener calls that. */
const handlers = new WeakMap<AttributePart, unknown>();

function listen(value: unknown, part: AttributePart, { name }: BindingPlace): void {
  if (!handlers.has(part)) {
    if (typeof value !== "function") return;
    part.element.addEventListener(eventTypeOf(part.element, name), (event) => {
      const handler = handlers.get(part);
      if (typeof handler === "function") handler.call(part.options?.host ?? part.element, event);
    });
  }
  handlers.set(part, value);
}

// Props

const boundProps = new WeakMap<AttributePart, OriginalProps>();

function setProps(value: unknown, part: AttributePart, place: BindingPlace): void {
  const entries = unboundEntries(place, typeof value === "function" ? value() : value);
  const originals = boundProps.get(part) ?? boundProps.set(part, new Map()).get(part)!;
  assignProps(part.element, Object.fromEntries(entries), originals);
}

/** A part is here while its value is an object, and so is a prop. */
const objectProps = new WeakMap<AttributePart, OriginalProps>();

export function setObjectAsProp(value: unknown, part: AttributePart): unknown {
  const { element, name } = part;
  const originals = objectProps.get(part);
  if (value != null && isRich(value)) {
    const key = name in element ? name : camelCase(name);
    if (originals) Reflect.set(element, key, value);
    else {
      // Removing an attribute resets its prop, so that has to come first.
      element.removeAttribute(name);
      assignProps(element, { [key]: value }, objectProps.set(part, new Map()).get(part)!);
    }
  } else if (originals) {
    assignProps(element, {}, originals);
    objectProps.delete(part);
  }
  return isRich(value) ? nothing : value;
}

// Built-in elements and form controls

const keepers = new WeakMap<AttributePart, ValueKeeper>();

function keepValue(value: unknown, part: AttributePart, { name }: BindingPlace): void {
  const keep = keepers.get(part) ?? keepers.set(part, valueKeeper(part.element, name)).get(part)!;
  keep(value === nothing ? null : value, value !== getCommittedValue(part as never));
}

/** `.title=${null}` removes the attribute, where the DOM would write "null". */
function unsetOnNull(value: unknown, part: AttributePart, { name }: BindingPlace): unknown {
  if ((value != null && value !== nothing) || !spellsNull(part.element, name)) return;
  const committed = getCommittedValue(part as never);
  if (name === "value") return value === committed ? value : "";
  if (!dropAttribute(part.element, name) && committed !== nothing) return;
  // lit-html then finds no change, and writes nothing.
  return setCommittedValue(part, nothing);
}

function addNamespace(value: unknown, part: AttributePart, place: BindingPlace): void {
  // lit-html writes an attribute of several pieces only if one has changed. Otherwise what is added here
  // would stay, although another piece may be `nothing`.
  const committed = getCommittedValue(part as never) as unknown[];
  if (value !== nothing && (place.isWhole || value !== committed[place.at >> 1])) {
    addInNamespace(part.element, part.name, place.isWhole ? value ?? "" : "");
  }
}

const writtenParts = new WeakSet<AttributePart>();

function setInitialState(value: unknown, part: AttributePart, { kind }: BindingPlace): void {
  const { element, name } = part;
  // An element that is in the page, such as a server's, may have been changed by the user.
  const isNew = !writtenParts.has(part) && !element.isConnected;
  writtenParts.add(part);
  if (!isNew || value === nothing || value == null || value === false) return;
  if (part.strings) afterRender(() => redoInitialState(element));
  else {
    // lit-html writes it only after this rule, and the next binding may depend on the result.
    if (kind === "property") Reflect.set(element, name, value);
    else if (kind === "boolean") element.toggleAttribute(name, !!value);
    else element.setAttribute(name, value as string);
    redoInitialState(element);
  }
}
