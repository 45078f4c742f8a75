// `spread`, `model` and `onbindprops`, which bind what their arguments say.
import { classifyBinding, classifySpreadKey } from "../../../core/template/binding_kinds.ts";
import { keyOf, type Node, propertiesOf } from "../../compiler/syntax.ts";
import { argumentOf, silent, standsFor, type Wrapping } from "../code/code.ts";
import { verdict } from "../code/explain.ts";
import { M } from "../code/prelude.ts";
import type { ElementChecks, Name, Site } from "../elements/element.ts";
import { EVENTS } from "../elements/standard.ts";
import { judged } from "../elements/values.ts";
import { CODES, type Spot } from "../report.ts";
import { argumentsTo } from "../sources/origins.ts";
import type { Script } from "../sources/script.ts";

/** The expressions of a script's template. */
export interface TemplateValues {
  script: Script;
  context: Site;
  spotOf(node: Node): Spot;
  wrap(node: Node, wrapping: Wrapping): void;
}

/** The event that `onname` listens for, if that is one which is known. */
export function listenerName(name: Name, checks: ElementChecks): Name | undefined {
  const { kind } = classifyBinding(checks.tag, name.written);
  if (kind !== "handler" || checks.hasAttribute(name.written)) return;
  const text = name.written.slice("on".length);
  if (EVENTS.has(text.toLowerCase())) return { ...name, text: text.toLowerCase() };
  return checks.hasEvent(text) ? { ...name, text } : undefined;
}

/** For a binding on the element itself. `type` is the element's attribute of that name. */
export function checkDirective(
  node: Node,
  checks: ElementChecks,
  type: string | undefined,
  values: TemplateValues,
): void {
  const spot = values.spotOf(node);
  const [props] = argumentsTo("spread", values.script, node) ?? [];
  if (props && props.type !== "SpreadElement") return checkSpread(props, checks, values);
  if ("arguments" in node && !node.typeParameters && argumentsTo("model", values.script, node)) {
    const name = { text: "value", written: "model()", spot };
    values.wrap(node, argumentOf(`${M}.pass`, spot, checks.unmodelled(name)));
    return values.wrap(node.callee, [
      [`${M}.model(`, silent(checks.modelled(name, type)), ", "],
      ")",
    ]);
  }
  const say = (given: string): string =>
    `only a directive can stand alone in <${checks.tag}>, and this is ${given}; ` +
    `for several props, use spread()`;
  values.wrap(node, judged(`${M}.directive`, spot, verdict(CODES.value, say)));
}

/** A member of an object literal that has a name and a value. `spot` is that of the value. */
interface PropEntry {
  name: Name;
  spot: Spot;
  wrap(wrapping: Wrapping): void;
}

function entriesOf(object: Node, values: TemplateValues): PropEntry[] {
  return (propertiesOf(object) ?? []).flatMap((entry) => {
    const text = keyOf(entry);
    if (!text || entry.type !== "ObjectProperty") return [];
    const name = { text, written: text, spot: values.spotOf(entry) };
    const key = entry.shorthand ? standsFor(name.spot, `${text}: `) : "";
    const wrap = ([before, after]: Wrapping) => values.wrap(entry.value, [[key, before], after]);
    return { name, spot: values.spotOf(entry.value), wrap };
  });
}

function checkSpread(given: Node, checks: ElementChecks, values: TemplateValues): void {
  if (given.type !== "ObjectExpression") {
    return values.wrap(given, checks.props(values.spotOf(given)));
  }
  for (const { name, spot, wrap } of entriesOf(given, values)) {
    const event = !checks.hasProp(name.text) && listenerName(name, checks);
    if (event) wrap(checks.listener(event, spot, "handler"));
    else if (classifySpreadKey(name.text, false, true) === "attribute") {
      if (checks.convertsItself(name)) continue;
      checks.attributeName(name);
      wrap(checks.piece(name, spot));
    } else if (!name.text.startsWith("on") || checks.hasProp(name.text)) {
      wrap(checks.spreadKey(name, spot));
    } else checks.eventName({ ...name, text: name.text.slice("on".length) });
  }
}

/** For the value of `onbindprops`. */
export function checkProps(given: Node, checks: ElementChecks, values: TemplateValues): void {
  const object = given.type === "ArrowFunctionExpression" ? given.body : given;
  for (const { name, spot, wrap } of entriesOf(object, values)) {
    wrap(checks.exactProperty(name, spot));
  }
}
