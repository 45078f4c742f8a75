/** Reads what a tag's attributes mean, for the compiler of the page and that of the build alike. */
import { CONTROL } from "../../core/template/html_elements.ts";
import { camelCase } from "../../core/template/names.ts";
import { ownEntry } from "../runtime/own_entry.ts";
import { FORMS, PROPERTIES } from "./attribute_names.ts";
import { decodeEntities } from "./entities.ts";
import { ExpressionReader, readExpression } from "./expression_reader.ts";
import { readPieces } from "./interpolation.ts";
import type { Source } from "./source.ts";
import type { Attribute, ElementNode, Expression, Pieces } from "./tree.ts";

/** An expression, or a text with `{{ }}` in it that is not left to the browser's parser. */
export type Value = Expression | Pieces;

/** One of `class`, `[class]` and `[class.x]`, or the same for `style`. `key` follows the dot. */
export type Contribution = [key: string, value: Value];

/** What a view does about an event: a handler's statements, or a write of the event's `detail`. */
export type Action = { statements: Expression[] } | { target: Expression };

/** One thing in a start tag. A `name` is written as lit-html wants it, with its `.` or `@`. */
export type Binding =
  | { kind: "markup"; name: string; pieces: Pieces }
  | { kind: "attribute" | "property" | "controlValue"; name: string; value: Expression }
  /** `isShared` is for an element whose classes a component or a directive may change too. */
  | { kind: "class"; name: string; contributions: Contribution[]; isShared: boolean }
  | { kind: "style"; name: string; contributions: Contribution[] }
  | { kind: "listener"; name: string; actions: Action[] }
  | { kind: "model"; target: Expression }
  | { kind: "reference"; local: string; attribute: Attribute }
  | { kind: "directive"; directive: string; value: Value | undefined };

/** The bindings of a tag, in the order in which they have to be made. */
export function readBindings(
  source: Source,
  node: ElementNode,
  directives: Record<string, unknown>,
): Binding[] {
  return new TagReader(source, node, directives).read();
}

class TagReader {
  #source: Source;
  #node: ElementNode;
  #directives: Record<string, unknown>;
  #isCustom: boolean;
  #bindings: Binding[] = [];
  #bound = new Set<string>();
  #actions = new Map<string, Action[]>();
  /** All that a tag says of its classes, or of its style, becomes one binding. */
  #appearance: Record<string, Contribution[]> = {};

  constructor(source: Source, node: ElementNode, directives: Record<string, unknown>) {
    this.#source = source;
    this.#node = node;
    this.#directives = directives;
    this.#isCustom = node.tag.includes("-") || node.attributes.some(({ name }) => name === "is");
  }

  read(): Binding[] {
    const node = this.#node;
    for (const { name, value } of node.attributes) {
      const kind = /^\[(class|style)[.\]]/i.exec(name) ??
        (value.text.includes("{{") ? /^(class|style)$/i.exec(name) : null);
      if (kind) this.#appearance[kind[1].toLowerCase()] = [];
    }
    // A control fits its value to its `type`, `min` and `max`, so those must be there first.
    const isLast = ({ name }: Attribute): number => +(name === "[value]" && !this.#isCustom);
    for (const attribute of node.attributes.toSorted((a, b) => isLast(a) - isLast(b))) {
      this.#add(attribute);
    }
    const { class: classes, style } = this.#appearance;
    if (classes) {
      const isShared = this.#isCustom || this.#bindings.some(({ kind }) => kind === "directive");
      this.#bind(node, { kind: "class", name: "class", contributions: classes, isShared });
    }
    if (style) {
      // `[style.x]` beats `[style]`, in whichever order they are written.
      const contributions = style.toSorted(([a], [b]) => +!!a - +!!b);
      this.#bind(node, { kind: "style", name: "style", contributions });
    }
    // Listeners come last, so that a two-way binding has written by the time they run.
    for (const [type, actions] of this.#actions) {
      this.#bind(node, { kind: "listener", name: `@${type}`, actions });
    }
    return this.#bindings;
  }

  #add(attribute: Attribute): void {
    const [, twoWay, bound, event, local, plain] = FORMS.exec(attribute.name) ??
      this.#source.fail(
        attribute.at,
        `cannot read ${attribute.name}; write [name], (name), [(name)] or #name`,
      );
    const name = camelCase(bound ?? plain ?? "");
    if (ownEntry(this.#directives, name)) this.#addDirective(attribute, name, !!bound);
    else if (twoWay) this.#addTwoWay(attribute, camelCase(twoWay));
    else if (bound) this.#addBound(attribute, bound);
    else if (event) this.#addEvent(attribute, event);
    else if (local) this.#bindings.push({ kind: "reference", local: camelCase(local), attribute });
    else this.#addPlain(attribute);
  }

  #pieces({ value }: Attribute, convert: (text: string) => string): Pieces {
    return readPieces(this.#source, value)
      .map((piece) => typeof piece === "string" ? convert(piece) : piece);
  }

  #bind({ at }: { at: number }, binding: Binding & { name: string }): void {
    const { name } = binding;
    // The browser would drop the second, and lit-html would lose count of its bindings.
    if (this.#bound.has(name.toLowerCase())) this.#source.fail(at, `this tag binds ${name} twice`);
    this.#bound.add(name.toLowerCase());
    this.#bindings.push(binding);
  }

  #addPlain(attribute: Attribute): void {
    const { name } = attribute;
    const contributions = ownEntry(this.#appearance, name.toLowerCase());
    if (contributions) {
      contributions.unshift(["", this.#pieces(attribute, decodeEntities)]);
      return;
    }
    const pieces = this.#pieces(attribute, (text) => text.replaceAll('"', "&quot;"));
    if (pieces.length > 1) this.#bind(attribute, { kind: "markup", name, pieces });
    else this.#bindings.push({ kind: "markup", name, pieces });
  }

  #addBound(attribute: Attribute, name: string): void {
    const value = readExpression(this.#source, attribute.value);
    const [head] = name.split(".");
    const kind = head.toLowerCase();
    const key = name.slice(head.length + 1);
    const contributions = ownEntry(this.#appearance, kind);
    if (contributions) contributions.push([key, value]);
    else if (kind === "attr" ? /^\w/.test(key) : /^(aria|data)-/.test(kind)) {
      this.#bind(attribute, { kind: "attribute", name: key || name, value });
    } else if (head === name) {
      const property = !this.#isCustom && ownEntry(PROPERTIES, kind) || camelCase(name);
      const isEntered = name === "value" && CONTROL.test(this.#node.tag);
      this.#bind(attribute, {
        kind: isEntered ? "controlValue" : "property",
        name: `.${property}`,
        value,
      });
    } else {
      this.#source.fail(attribute.at, `cannot bind ${name}; a dot follows attr, class or style`);
    }
  }

  #actionsFor(type: string): Action[] {
    return this.#actions.get(type) ?? this.#actions.set(type, []).get(type)!;
  }

  #addEvent({ value }: Attribute, type: string): void {
    // A function that stands alone is called with the event.
    const event = { type: "Identifier", name: "$event" };
    const statements = new ExpressionReader(this.#source, value).gobbleExpressions().map((node) =>
      /^(Identifier|Member|Arrow)/.test(node.type)
        ? { type: "CallExpression", callee: node, arguments: [event], isListener: true }
        : node
    );
    // In a page's `<template>`, `(color-change)` is the only way to spell `colorChange`.
    const other = this.#source.isLowerCased ? camelCase(type) : type;
    for (const each of new Set([type, other])) this.#actionsFor(each).push({ statements });
  }

  #addTwoWay(attribute: Attribute, name: string): void {
    const target = readExpression(this.#source, attribute.value);
    if (name === "value" || (name === "checked" && this.#node.tag === "input")) {
      this.#bindings.push({ kind: "model", target });
      return;
    }
    if (!this.#isCustom) {
      this.#source.fail(
        attribute.at,
        `<${this.#node.tag}> fires no ${name}Change; bind [${name}] and an event`,
      );
    }
    this.#bind(attribute, { kind: "property", name: `.${name}`, value: target });
    this.#actionsFor(`${name}Change`).unshift({ target });
  }

  #addDirective(attribute: Attribute, directive: string, isBound: boolean): void {
    const value = isBound
      ? readExpression(this.#source, attribute.value)
      : attribute.value.text
      ? this.#pieces(attribute, decodeEntities)
      : undefined;
    this.#bindings.push({ kind: "directive", directive, value });
  }
}
