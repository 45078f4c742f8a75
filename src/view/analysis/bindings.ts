/** Works out what a tag's attributes mean, and in which order their bindings have to be made. */
import {
  isAttributeOnly,
  isControlValue,
  isCustomElement,
  propertyFor,
} from "../../core/template/binding_kinds.ts";
import { camelCase } from "../../core/template/names.ts";
import { ownEntry } from "../runtime/names.ts";
import { decodeEntities } from "../syntax/entities.ts";
import { readExpression, readStatements } from "../syntax/expression_reader.ts";
import { readPieces } from "../syntax/interpolation.ts";
import type { ParsedAttribute, ParsedElement } from "../syntax/tree.ts";
import { analyseExpression, analysePieces, analyseTarget } from "./expressions.ts";
import type { ViewScope } from "./scope.ts";
import type { ClassOrStyle, EventAction, Expression, Pieces, ViewBinding } from "./tree.ts";

/** `[(name)]`, `[name]`, `(name)`, `#name`, or a plain name. */
const FORMS = /^(?:\[\(([\w$-]+)\)\]|\[([\w$].*)\]|\(([^()]+)\)|#([\w$-]+)|([^[(#].*))$/;

export function analyseBindings(node: ParsedElement, scope: ViewScope): ViewBinding[] {
  const { tag, attributes } = node;
  const { source, directives } = scope.view;
  const isCustom = isCustomElement(tag, attributes.some(({ name }) => name === "is"));
  const bindings: ViewBinding[] = [];
  const boundNames = new Set<string>();
  const actions = new Map<string, EventAction[]>();
  /** All that a tag says of its classes, or of its style, becomes one binding. */
  const merged: Record<string, ClassOrStyle[]> = {};
  let handlers: ViewScope | undefined;

  const handlerScope = (): ViewScope => handlers ??= scope.child(["$event"], true);
  const expressionOf = ({ value }: ParsedAttribute): Expression =>
    analyseExpression(readExpression(source, value), scope);
  const piecesOf = ({ value }: ParsedAttribute, convert = decodeEntities): Pieces =>
    analysePieces(readPieces(source, value), scope, convert);
  const actionsFor = (type: string): EventAction[] =>
    actions.get(type) ?? actions.set(type, []).get(type)!;

  function bind({ at }: { at: number }, binding: ViewBinding & { name: string }): void {
    const { name } = binding;
    // The browser would drop the second, and lit-html would lose count of its bindings.
    if (boundNames.has(name.toLowerCase())) scope.fail(at, `this tag binds ${name} twice`);
    boundNames.add(name.toLowerCase());
    bindings.push(binding);
  }

  function addPlain(attribute: ParsedAttribute, name: string): unknown {
    const parts = ownEntry(merged, name.toLowerCase());
    if (parts) return parts.unshift({ attribute, key: "", value: piecesOf(attribute) });
    const pieces = piecesOf(attribute, (text) => text.replaceAll('"', "&quot;"));
    const binding = { kind: "markup", attribute, name, pieces } as const;
    return pieces.length > 1 ? bind(attribute, binding) : bindings.push(binding);
  }

  function addBound(attribute: ParsedAttribute, name: string): void {
    const value = expressionOf(attribute);
    const [head] = name.split(".");
    const prefix = head.toLowerCase();
    const key = name.slice(head.length + 1);
    const parts = ownEntry(merged, prefix);
    if (parts) parts.push({ attribute, key, value });
    else if (prefix === "attr" ? /^\w/.test(key) : isAttributeOnly(prefix)) {
      bind(attribute, { kind: "attribute", attribute, name: key || name, value });
    } else if (head === name) {
      const property = !isCustom && propertyFor(name) || camelCase(name);
      const kind = isControlValue(tag, name) ? "controlValue" : "property";
      bind(attribute, { kind, attribute, name: `.${property}`, value });
    } else scope.fail(attribute.at, `cannot bind ${name}; a dot follows attr, class or style`);
  }

  function addEvent(attribute: ParsedAttribute, type: string): void {
    const inner = handlerScope();
    const statements = readStatements(source, attribute.value).map((node): Expression => {
      const callee = analyseExpression(node, inner);
      if (!/^(Identifier|Local|Member|Arrow)/.test(callee.type)) return callee;
      // A function that stands alone is called with the event.
      const { at } = callee;
      const event = inner.resolve("$event", at);
      return { type: "CallExpression", at, callee, arguments: [event], isListener: true };
    });
    // In a page's `<template>`, `(color-change)` is the only way to spell `colorChange`.
    const other = source.isLowerCased ? camelCase(type) : type;
    for (const each of new Set([type, other])) actionsFor(each).push({ attribute, statements });
  }

  function addTwoWay(attribute: ParsedAttribute, name: string): unknown {
    const written = readExpression(source, attribute.value);
    if (name === "value" || (name === "checked" && tag === "input")) {
      return bindings.push({ kind: "model", attribute, target: analyseTarget(written, scope) });
    }
    if (!isCustom) {
      scope.fail(attribute.at, `<${tag}> fires no ${name}Change; bind [${name}] and an event`);
    }
    const value = analyseExpression(written, scope);
    bind(attribute, { kind: "property", attribute, name: `.${name}`, value });
    const target = analyseTarget(written, handlerScope());
    actionsFor(`${name}Change`).unshift({ attribute, target });
  }

  function addReference(attribute: ParsedAttribute, name: string): void {
    const element = scope.use(name, attribute.at)!;
    if (element.local.kind !== "element") {
      scope.fail(attribute.at, `${attribute.name} is also the name of a local; rename one`);
    }
    bindings.push({ kind: "reference", attribute, element });
  }

  for (const { name, value } of attributes) {
    const kind = /^\[(class|style)[.\]]/i.exec(name) ??
      (value.text.includes("{{") ? /^(class|style)$/i.exec(name) : null);
    if (kind) merged[kind[1].toLowerCase()] = [];
  }
  // A control fits its value to its `type`, `min` and `max`, so those must be there first.
  const isLast = ({ name }: ParsedAttribute): number => +(name === "[value]" && !isCustom);
  for (const attribute of attributes.toSorted((a, b) => isLast(a) - isLast(b))) {
    const { name, at } = attribute;
    const [, twoWay, bound, event, reference, plain] = FORMS.exec(name) ??
      scope.fail(at, `cannot read ${name}; write [name], (name), [(name)] or #name`);
    const directive = camelCase(bound ?? plain ?? "");
    if (directives.has(directive)) {
      const text = attribute.value.text;
      const value = bound ? expressionOf(attribute) : text ? piecesOf(attribute) : undefined;
      bindings.push({ kind: "attributeDirective", attribute, directive, value });
    } else if (twoWay) addTwoWay(attribute, camelCase(twoWay));
    else if (bound) addBound(attribute, bound);
    else if (event) addEvent(attribute, event);
    else if (reference) addReference(attribute, camelCase(reference));
    else addPlain(attribute, name);
  }
  if (merged.class) {
    const isShared = isCustom || bindings.some(({ kind }) => kind === "attributeDirective");
    bind(node, { kind: "class", name: "class", parts: merged.class, isShared });
  }
  if (merged.style) {
    // `[style.x]` beats `[style]`, in whichever order they are written.
    const parts = merged.style.sort((a, b) => +!!a.key - +!!b.key);
    bind(node, { kind: "style", name: "style", parts });
  }
  // Listeners come last, so that a two-way binding has written by the time they run.
  for (const [type, all] of actions) {
    bind(node, { kind: "listener", name: `@${type}`, event: handlers!.locals[0], actions: all });
  }
  return bindings;
}
