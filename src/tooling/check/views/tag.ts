// The statements that check one tag of a view.
import { camelCase } from "../../../core/template/names.ts";
import { UNCALLED } from "../../../view/runtime/events.ts";
import { FORMS, PROPERTIES } from "../../../view/syntax/attribute_names.ts";
import { decodeEntities } from "../../../view/syntax/entities.ts";
import { ExpressionReader, readExpression } from "../../../view/syntax/expression_reader.ts";
import { readPieces } from "../../../view/syntax/interpolation.ts";
import { mayGiveFunction } from "../../../view/syntax/meanings.ts";
import type { Source } from "../../../view/syntax/source.ts";
import type { Attribute, ElementNode, Expression } from "../../../view/syntax/tree.ts";
import {
  argumentOf,
  type Code,
  memberOf,
  silent,
  standsFor,
  wrapped,
  type Wrapping,
} from "../code/code.ts";
import { misfit, verdict } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import type { ElementChecks, Name } from "../elements/element.ts";
import { judged, UNCHECKED } from "../elements/values.ts";
import { CODES, type Spot } from "../report.ts";
import { read, type Scope, target, value, withLocal } from "./expression.ts";

/** What the parts of one view share. */
export interface View {
  source: Source;
  /** The code for the directive of this name, if the view has one. */
  directive(name: string): string | undefined;
  /** Whether its options may have directives that cannot be seen. */
  hasUnknownDirectives: boolean;
  /** Whether the tag or the attribute that starts here is to have no further report. */
  isIgnored(at: number): boolean;
}

export class TagWriter {
  #node: ElementNode;
  #checks: ElementChecks;
  #scope: Scope;
  #view: View;

  constructor(node: ElementNode, checks: ElementChecks, scope: Scope, view: View) {
    this.#node = node;
    this.#checks = checks;
    this.#scope = scope;
    this.#view = view;
  }

  write(): Code {
    return this.#node.attributes.map((attribute) =>
      standsFor(this.#scope.spotOf(attribute.at), [this.#attribute(attribute), ";\n"])
    );
  }

  #attribute(attribute: Attribute): Code {
    const { source } = this.#view;
    const written = source.isLowerCased ? attribute.name.toLowerCase() : attribute.name;
    const [, twoWay, bound, event, local, plain] = FORMS.exec(written)!;
    const named = (text: string): Name => ({
      text,
      written,
      spot: this.#scope.spotOf(attribute.at),
    });
    const directive = this.#view.directive(camelCase(bound ?? plain ?? ""));
    if (local || this.#view.isIgnored(attribute.at)) return "";
    if (event) return this.#listener(named(this.#eventName(event)), attribute);
    if (plain) return this.#plain(named(plain), attribute, !!directive);
    const node = readExpression(source, attribute.value);
    if (twoWay) return this.#twoWay(named(camelCase(twoWay)), node);
    if (!directive) return this.#bound(named(bound), node);
    const field = memberOf(`${directive}.prototype`, camelCase(bound));
    const say = (given: string, wanted: string): string =>
      `${written} takes ${wanted}, and is given ${given}`;
    return this.#pass(
      node,
      (spot) => argumentOf(silent(`${M}.property(${field})`), spot, misfit(CODES.value, say)),
    );
  }

  #pass(node: Expression, wrap: (spot: Spot) => Wrapping): Code {
    return wrapped(wrap(this.#scope.spotOf(node.at ?? this.#node.at)), value(node, this.#scope));
  }

  #plain(name: Name, { value: span }: Attribute, isDirective: boolean): Code {
    const pieces = readPieces(this.#view.source, span);
    const checks = this.#checks;
    const isUnsure = isDirective || this.#view.hasUnknownDirectives;
    if (pieces.length === 1) {
      const spot = span.text ? this.#scope.spotOf(span.at) : name.spot;
      if (!isUnsure || checks.hasAttribute(name.text)) {
        checks.text(name, decodeEntities(span.text), spot);
      }
      return "";
    }
    const isWhole = pieces.length === 3 && !pieces[0] && !pieces[2] && !isUnsure;
    if (isWhole) return this.#pass(pieces[1] as Expression, (spot) => checks.attribute(name, spot));
    if (!isUnsure) checks.attributeName(name);
    return pieces.map((piece) =>
      typeof piece === "string" ? "" : [this.#pass(piece, (spot) => checks.piece(name, spot)), ";"]
    );
  }

  #bound(name: Name, node: Expression): Code {
    const checks = this.#checks;
    const [head, ...rest] = name.text.split(".");
    const kind = head.toLowerCase();
    if (kind === "class" || kind === "style") {
      if (!rest.length) return value(node, this.#scope);
      return this.#pass(
        node,
        (spot) => kind === "class" ? checks.truth(name, spot) : checks.piece(name, spot),
      );
    }
    if (kind === "attr" && rest.length || /^(aria|data)-/.test(kind)) {
      return this.#pass(
        node,
        (spot) => checks.attribute({ ...name, text: rest.join(".") || head }, spot),
      );
    }
    const isBuiltIn = !checks.tag.includes("-") && Object.hasOwn(PROPERTIES, kind);
    const text = isBuiltIn ? PROPERTIES[kind] : camelCase(head);
    if (this.#view.hasUnknownDirectives && !checks.hasProp(text)) return value(node, this.#scope);
    return this.#pass(node, (spot) => checks.property({ ...name, text }, spot));
  }

  #twoWay(name: Name, node: Expression): Code {
    const [checks, scope] = [this.#checks, this.#scope];
    const spot = scope.spotOf(node.at!);
    if (name.text === "value" || (name.text === "checked" && checks.tag === "input")) {
      const type = this.#node.attributes.find((one) => one.name === "type")?.value.text;
      const judge = silent(`${M}.modelled(${checks.modelled(name, type)})`);
      return wrapped(judged(judge, spot, checks.unmodelled(name)), target(node, scope));
    }
    const change = `${name.text}Change`;
    checks.needEvent({ ...name, text: change });
    const say = (given: string, wanted: string): string =>
      `${change} of <${checks.tag}> gives ${given}, and this takes ${wanted}`;
    const callee = silent([`${M}.exactly(`, target(node, scope), ")"]);
    return [
      this.#pass(node, (spot) => checks.property(name, spot)),
      ";",
      wrapped(
        argumentOf(callee, spot, misfit(CODES.value, say)),
        silent(`${checks.event(change, true)}.detail`),
      ),
    ];
  }

  /** In a page's `<template>`, `(color-change)` hears `colorChange` too. */
  #eventName(written: string): string {
    const isCamel = this.#view.source.isLowerCased && this.#checks.hasEvent(camelCase(written));
    return isCamel ? camelCase(written) : written;
  }

  #listener(name: Name, attribute: Attribute): Code {
    const checks = this.#checks;
    const statements = new ExpressionReader(this.#view.source, attribute.value).gobbleExpressions();
    const [scope, variable] = withLocal(this.#scope, "$event");
    checks.eventName(name);
    const code = statements.map((node) => {
      const isFunction = /^(Identifier|Member|Arrow)/.test(node.type);
      const spot = scope.spotOf(node.at ?? attribute.at);
      const wrapping = isFunction
        ? checks.listener(name, spot)
        : mayGiveFunction(node)
        ? judged(`${M}.noListener`, spot, verdict(CODES.listener, () => UNCALLED))
        : UNCHECKED;
      return [wrapped(wrapping, read(node, scope)), ";"];
    });
    return ["{", silent(`const ${variable} = ${checks.event(name.text, true)};`), code, "}"];
  }
}
