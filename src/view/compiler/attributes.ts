/**
 * Turns a tag's attributes into lit-html's bindings, where Mortise's `html` guards them as usual.
 */
import { nothing } from "lit-html";
import type { Class } from "../../core/injection/token.ts";
import { controlValue } from "../../core/template/control_value.ts";
import { convert } from "../../core/template/convert.ts";
import { CONTROL } from "../../core/template/html_elements.ts";
import { model } from "../../core/template/model.ts";
import { attributeDirective } from "../directives/attribute_directive.ts";
import { cssValue } from "../directives/css_value.ts";
import { reference } from "../directives/reference.ts";
import { FORMS, PROPERTIES } from "../syntax/attribute_names.ts";
import { decodeEntities } from "../syntax/entities.ts";
import { readExpression } from "../syntax/expression_reader.ts";
import { readPieces } from "../syntax/interpolation.ts";
import type { Attribute, ElementNode, Expression } from "../syntax/tree.ts";
import { compileClasses, compileStyles, type Contribution } from "./appearance.ts";
import { compile, compileRaw } from "./expression.ts";
import { type Action, compileAction, compileListener, compileTwoWay } from "./handlers.ts";
import { type Getter, ownEntry, type Scope } from "./scope.ts";
import type { TemplateBuilder } from "./template_builder.ts";
import { camelCase } from "../../core/template/names.ts";

export function compileAttributes(
  template: TemplateBuilder,
  node: ElementNode,
  scope: Scope,
): void {
  new TagCompiler(template, node, scope).compile();
}

class TagCompiler {
  #template: TemplateBuilder;
  #node: ElementNode;
  #scope: Scope;
  #isCustom: boolean;
  #hasDirective = false;
  #bound = new Set<string>();
  #actions = new Map<string, Action[]>();
  #appearance: Record<string, Contribution[]> = {};

  constructor(template: TemplateBuilder, node: ElementNode, scope: Scope) {
    this.#template = template;
    this.#node = node;
    this.#scope = scope;
    this.#isCustom = node.tag.includes("-") || node.attributes.some(({ name }) => name === "is");
  }

  compile(): void {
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
      this.#bind(node, "class", compileClasses(classes, this.#isCustom || this.#hasDirective));
    }
    if (style) this.#bind(node, "style", compileStyles(style));
    // Listeners come last, so that a two-way binding has written by the time they run.
    for (const [type, actions] of this.#actions) {
      this.#bind(node, `@${type}`, compileListener(actions, this.#scope));
    }
  }

  #add(attribute: Attribute): void {
    const scope = this.#scope;
    const [, twoWay, bound, event, local, plain] = FORMS.exec(attribute.name) ??
      scope.fail(
        attribute,
        `cannot read ${attribute.name}; write [name], (name), [(name)] or #name`,
      );
    const name = camelCase(bound ?? plain ?? "");
    const Directive = ownEntry(scope.unit.directives, name) as Class | undefined;
    if (Directive) this.#addDirective(attribute, Directive, name, !!bound);
    else if (twoWay) this.#addTwoWay(attribute, camelCase(twoWay));
    else if (bound) this.#addBound(attribute, bound);
    else if (event) this.#addEvent(attribute, event);
    else if (local) {
      const cell = scope.find(camelCase(local))!.cell ??
        scope.fail(attribute, `${attribute.name} is also the name of a local; rename one`);
      this.#template.add(" ", (frame) => reference(cell(frame)));
    } else this.#addPlain(attribute);
  }

  #expression({ value }: Attribute): Expression {
    return readExpression(this.#scope.unit.source, value);
  }

  /** The text of a value that is not left to the browser's parser. */
  #text({ value }: Attribute, format = (value: unknown) => `${value ?? ""}`): Getter<string> {
    const getters = readPieces(this.#scope.unit.source, value).map((piece): Getter => {
      if (typeof piece === "string") {
        const text = decodeEntities(piece);
        return () => text;
      }
      const get = compile(piece, this.#scope);
      return (frame) => format(get(frame));
    });
    return (frame) => getters.map((get) => get(frame)).join("");
  }

  #bind(where: { at: number }, name: string, ...pieces: (string | Getter)[]): void {
    // The browser would drop the second, and lit-html would lose count of its bindings.
    if (this.#bound.has(name.toLowerCase())) {
      this.#scope.fail(where, `this tag binds ${name} twice`);
    }
    this.#bound.add(name.toLowerCase());
    this.#template.add(` ${name}="`, ...pieces, '"');
  }

  #addPlain(attribute: Attribute): void {
    const { name, value } = attribute;
    const kind = name.toLowerCase();
    const contributions = ownEntry(this.#appearance, kind);
    if (contributions) {
      contributions.unshift(["", this.#text(attribute, kind === "style" ? cssValue : undefined)]);
      return;
    }
    const pieces = readPieces(this.#scope.unit.source, value).map((piece) =>
      typeof piece === "string" ? piece.replaceAll('"', "&quot;") : compileRaw(piece, this.#scope)
    );
    if (pieces.length > 1) this.#bind(attribute, name, ...pieces);
    else this.#template.add(` ${name}="${pieces[0]}"`);
  }

  #addBound(attribute: Attribute, name: string): void {
    const node = this.#expression(attribute);
    const [head] = name.split(".");
    const kind = head.toLowerCase();
    const key = name.slice(head.length + 1);
    const contributions = ownEntry(this.#appearance, kind);
    if (contributions) contributions.push([key, compile(node, this.#scope)]);
    else if (kind === "attr" ? /^\w/.test(key) : /^(aria|data)-/.test(kind)) {
      const get = compile(node, this.#scope);
      this.#bind(attribute, key || name, (frame) => get(frame) ?? nothing);
    } else if (head === name) {
      const property = !this.#isCustom && ownEntry(PROPERTIES, kind) || camelCase(name);
      const get = compileRaw(node, this.#scope);
      const isEntered = name === "value" && CONTROL.test(this.#node.tag);
      this.#bind(
        attribute,
        `.${property}`,
        isEntered ? (frame) => convert(get(frame), controlValue) : get,
      );
    } else this.#scope.fail(attribute, `cannot bind ${name}; a dot follows attr, class or style`);
  }

  #actionsFor(type: string): Action[] {
    return this.#actions.get(type) ?? this.#actions.set(type, []).get(type)!;
  }

  #addEvent({ value }: Attribute, type: string): void {
    const action = compileAction(value, this.#scope);
    // In a page's `<template>`, `(color-change)` is the only way to spell `colorChange`.
    const other = this.#scope.unit.source.isLowerCased ? camelCase(type) : type;
    for (const each of new Set([type, other])) this.#actionsFor(each).push(action);
  }

  #addTwoWay(attribute: Attribute, name: string): void {
    const node = this.#expression(attribute);
    const target = compileTwoWay(node, this.#scope);
    if (name === "value" || (name === "checked" && this.#node.tag === "input")) {
      return this.#template.add(" ", (frame) => model(target(frame), "value"));
    }
    if (!this.#isCustom) {
      this.#scope.fail(
        attribute,
        `<${this.#node.tag}> fires no ${name}Change; bind [${name}] and an event`,
      );
    }
    this.#bind(attribute, `.${name}`, compileRaw(node, this.#scope));
    this.#actionsFor(`${name}Change`).unshift((frame, event) => {
      target(frame).value = (event as CustomEvent).detail;
    });
  }

  #addDirective(attribute: Attribute, Directive: Class, name: string, isBound: boolean): void {
    const get = isBound
      ? compile(this.#expression(attribute), this.#scope)
      : attribute.value.text
      ? this.#text(attribute)
      : () => nothing;
    this.#hasDirective = true;
    this.#template.add(" ", (frame) => attributeDirective(Directive, name, get(frame), frame.host));
  }
}
