// Checks that the page shows what a hydrated part has taken for committed. Wrong text and attributes
// are corrected, and described in `differences`. Other faults throw.
import { type AttributePart, type ChildPart, noChange, nothing } from "lit-html";
import { PartType } from "lit-html/directive.js";
import { getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import { afterRender, Job } from "../../core/reactivity/scheduler.ts";
import { PlainValue } from "../../core/template/filter.ts";
import { SignalBinding } from "../../core/template/signal_binding.ts";
import { HELD, HELD_VALUE } from "./held_forms.ts";
import { SERVER_RENDERED } from "./markers.ts";

/** This checks the shape and not the class, since an app may have a second copy of lit-html. */
function isDirective(value: unknown): boolean {
  return !(value instanceof Job) &&
    ["render", "update"].every((name) => typeof Object(value)[name] === "function");
}

export function verifyText(part: ChildPart, value: unknown, differences: string[]): void {
  const start = part.startNode as ChildNode;
  const nodes: ChildNode[] = [];
  for (let node = start.nextSibling!; node !== part.endNode; node = node.nextSibling!) {
    nodes.push(node);
  }
  if (nodes.some((node) => node.nodeType !== 3) || (value as Node | null)?.nodeType) {
    throw new Error("the server wrote other nodes there");
  }
  const expected = value === nothing || value == null ? "" : String(value);
  const shown = nodes.map((node) => node.nodeValue).join("");
  // A style's text was escaped, in a way that CSS reads the same.
  if (differs(shown, expected) && (start.parentNode as Element).localName !== "style") {
    differences.push(`the text "${shown}" should be "${expected}"`);
  }
  // From here on lit-html counts on exactly one text node, or on knowing that there is none.
  for (const node of nodes.slice(expected ? 1 : 0)) node.remove();
  if (!expected) setCommittedValue(part, nothing);
  else if (!nodes.length) start.after(expected);
  else if (nodes[0].nodeValue !== expected) nodes[0].nodeValue = expected;
}

export function verifyAttribute(part: AttributePart, differences: string[]): void {
  const { element } = part;
  const name = element.getAttribute(HELD) === part.name.toLowerCase() ? HELD_VALUE : part.name;
  const expected = attributeText(part);
  const shown = element.getAttribute(name);
  const isSame = (part.type as number) === PartType.BOOLEAN_ATTRIBUTE
    ? (shown === null) === (expected === null)
    : shown === expected;
  if (isSame || writesItself(part)) return;
  if (name === "open" && element.localName === "details") {
    // The user has toggled it, and the component missed the event.
    setCommittedValue(part as never, shown !== null);
    return afterRender(() => element.dispatchEvent(new Event("toggle")));
  }
  if (expected === null) element.removeAttribute(name);
  else element.setAttribute(name, expected);
  // A component may have changed its own attributes, and a light slot's name has a prefix.
  const isExcused = element.hasAttribute(SERVER_RENDERED) || element.localName === "slot";
  if (!isExcused && (shown === null || expected === null || differs(shown, expected))) {
    const [was, should] = [shown, expected].map((text) => text === null ? "absent" : `"${text}"`);
    differences.push(
      `the attribute ${name} of <${element.localName}> is ${was}, and should be ${should}`,
    );
  }
}

function attributeText(part: AttributePart): string | null {
  const value = getCommittedValue(part as never);
  const { strings } = part;
  if ((part.type as number) === PartType.BOOLEAN_ATTRIBUTE) {
    return value && value !== nothing ? "" : null;
  }
  const values = strings ? value as unknown[] : [value];
  if (values.includes(nothing)) return null;
  const texts = values.map((piece) => piece === noChange ? "" : `${piece ?? ""}`);
  return strings ? strings.map((text, at) => text + (texts[at] ?? "")).join("") : texts[0];
}

/**
 * A directive such as `live` or a style's may see to the attribute itself and commit no text, which
 * would look as if the attribute should be absent.
 */
function writesItself(part: AttributePart): boolean {
  const value = getCommittedValue(part as never);
  return !part.strings && typeof value !== "string" && hasOtherDirective(part);
}

/** Looks past Mortise's own wrappers, each of which holds the directive that it returned. */
function hasOtherDirective(part: AttributePart): boolean {
  const owners = new Set<object>([part]);
  for (const owner of owners) {
    for (const member of Object.values(owner).flat()) {
      if (member instanceof PlainValue || member instanceof SignalBinding) owners.add(member);
      else if (isDirective(member)) return true;
    }
  }
  return false;
}

/** HTML can carry neither a null character nor half of a surrogate pair. */
function differs(shown: string, expected: string): boolean {
  return shown !== expected.replace(/[\0\ud800-\udfff]/gu, "\ufffd");
}
