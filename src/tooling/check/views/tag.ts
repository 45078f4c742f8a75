// The statements that check the bindings of one tag in a view.
import { camelCase } from "../../../core/template/names.ts";
import {
  type EventAction,
  type Expression,
  mayGiveFunction,
  type Pieces,
  type ViewBinding,
  type ViewNodeOf,
} from "../../../view/analysis/tree.ts";
import { UNCALLED } from "../../../view/runtime/events.ts";
import { decodeEntities } from "../../../view/syntax/entities.ts";
import type { ParsedAttribute } from "../../../view/syntax/tree.ts";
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
import { type ExpressionContext, read, target, value } from "./expression.ts";

/** What the checks of one view share. */
export interface ViewContext extends ExpressionContext {
  /** Whether a browser parses it first. */
  isLowerCased: boolean;
  /** The code for each directive that can be seen in its options, by name. */
  directives: Map<string, string>;
  /** Whether the options may have others. */
  hasUnknownDirectives: boolean;
  /** Whether the tag or the attribute that starts here is to have no further report. */
  isIgnoredAt(at: number): boolean;
}

type ListenerBinding = ViewBinding & { kind: "listener" };

export function checkBindings(
  node: ViewNodeOf<"element">,
  checks: ElementChecks,
  view: ViewContext,
): Code {
  const nameOf = ({ name, at }: ParsedAttribute, text: string): Name => ({
    text,
    written: name,
    spot: view.spotOf(at),
  });
  const pass = (given: Expression, wrap: (spot: Spot) => Wrapping): Code =>
    wrapped(wrap(view.spotOf(given.at)), value(given, view));

  function checkText(attribute: ParsedAttribute, pieces: Pieces, isDirective = false): Code {
    const name = nameOf(attribute, attribute.name);
    const isUnsure = isDirective || view.hasUnknownDirectives;
    const values = pieces.filter((piece) => typeof piece !== "string");
    if (!values.length) {
      const { text, at } = attribute.value;
      if (isUnsure && !checks.hasAttribute(name.text)) return "";
      checks.text(name, decodeEntities(text), text ? view.spotOf(at) : name.spot);
      return "";
    }
    const isWhole = values.length === 1 && !pieces[0] && !pieces[2] && !isUnsure;
    if (isWhole) return pass(values[0], (spot) => checks.attribute(name, spot));
    if (!isUnsure) checks.attributeName(name);
    return values.map((piece) => [pass(piece, (spot) => checks.piece(name, spot)), ";"]);
  }

  function checkAction(action: EventAction, listener: ListenerBinding): Code {
    const name = nameOf(action.attribute, listener.name.slice("@".length));
    const event = checks.event(name.text, true);
    if ("target" in action) {
      checks.needEvent(name);
      const say = (given: string, wanted: string): string =>
        `${name.text} of <${checks.tag}> gives ${given}, and this takes ${wanted}`;
      const callee = silent([`${M}.exactly(`, target(action.target, view), ")"]);
      const wrapping = argumentOf(callee, view.spotOf(action.target.at), misfit(CODES.value, say));
      return wrapped(wrapping, silent(`${event}.detail`));
    }
    // In a page's `<template>`, `(color-change)` hears `colorChange` too. One of them is meant.
    const written = name.written.slice(1, -1);
    const isCamel = view.isLowerCased && checks.hasEvent(camelCase(written));
    if (name.text !== (isCamel ? camelCase(written) : written)) return "";
    checks.eventName(name);
    const code = action.statements.map((node) => {
      const spot = view.spotOf(node.at);
      if (node.type === "CallExpression" && node.isListener) {
        return [wrapped(checks.listener(name, spot), read(node.callee, view)), ";"];
      }
      const wrapping = mayGiveFunction(node)
        ? judged(`${M}.noListener`, spot, verdict(CODES.listener, () => UNCALLED))
        : UNCHECKED;
      return [wrapped(wrapping, read(node, view)), ";"];
    });
    return ["{", silent(view.names.declare(listener.event, event)), code, "}"];
  }

  function checkSingle(binding: Extract<ViewBinding, { attribute: ParsedAttribute }>): Code {
    const { attribute } = binding;
    switch (binding.kind) {
      case "reference":
        return "";
      case "markup":
        return checkText(attribute, binding.pieces);
      case "attribute":
        return pass(
          binding.value,
          (spot) => checks.attribute(nameOf(attribute, binding.name), spot),
        );
      case "property":
      case "controlValue": {
        const name = nameOf(attribute, binding.name.slice(".".length));
        const mayBeDirective = view.hasUnknownDirectives && !name.written.startsWith("[(");
        if (mayBeDirective && !checks.hasProp(name.text)) return value(binding.value, view);
        return pass(binding.value, (spot) => checks.property(name, spot));
      }
      case "model": {
        const name = nameOf(attribute, attribute.name.slice(2, -2));
        const type = node.attributes.find((one) => one.name === "type")?.value.text;
        const judge = silent(`${M}.modelled(${checks.modelled(name, type)})`);
        const wrapping = judged(judge, view.spotOf(binding.target.at), checks.unmodelled(name));
        return wrapped(wrapping, target(binding.target, view));
      }
      case "attributeDirective": {
        const { value: given = [], directive } = binding;
        if (Array.isArray(given)) return checkText(attribute, given, true);
        if (!view.directives.has(directive)) return value(given, view);
        const field = memberOf(`${view.directives.get(directive)}.prototype`, directive);
        const say = (given: string, wanted: string): string =>
          `${attribute.name} takes ${wanted}, and is given ${given}`;
        const callee = silent(`${M}.property(${field})`);
        return pass(given, (spot) => argumentOf(callee, spot, misfit(CODES.value, say)));
      }
    }
  }

  // Analysis has merged and reordered the attributes. Reports go by the order in which they are written.
  const writers = new Array<[attribute: ParsedAttribute, write: () => Code]>();
  for (const binding of node.bindings) {
    if ("attribute" in binding) writers.push([binding.attribute, () => checkSingle(binding)]);
    else if (binding.kind === "listener") {
      for (const one of binding.actions) {
        writers.push([one.attribute, () => checkAction(one, binding)]);
      }
    } else {
      for (const { attribute, key, value: given } of binding.parts) {
        const name = nameOf(attribute, attribute.name.slice(1, -1));
        const check = binding.kind === "class" ? "truth" : "piece";
        writers.push([attribute, () => {
          if (Array.isArray(given)) return checkText(attribute, given);
          return key ? pass(given, (spot) => checks[check](name, spot)) : value(given, view);
        }]);
      }
    }
  }
  return writers.sort(([a], [b]) => a.at - b.at).map(([{ at }, write]) =>
    view.isIgnoredAt(at) ? "" : standsFor(view.spotOf(at), [write(), ";\n"])
  );
}
