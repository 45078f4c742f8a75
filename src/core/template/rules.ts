import { nothing } from "lit-html";
import type { AttributePart } from "lit-html/directive.js";
import { getCommittedValue, setCommittedValue } from "lit-html/directive-helpers.js";
import { afterRender } from "../reactivity/scheduler.ts";
import { assignProps, type Originals } from "./assign.ts";
import type { Rule } from "./filter.ts";
import { decidesInitialState, redoInitialState } from "./initial_state.ts";
import { type Keeper, valueKeeper } from "./keep_value.ts";
import { dropAttribute, isFitted, spellsNull } from "./properties.ts";
import { foldName, type Place } from "./scan.ts";
import { assertText, isNativeHandler, sinkOf } from "./sinks.ts";
import { camelCase } from "./names.ts";
import { addInNamespace, mayHaveNamespace } from "./namespaces.ts";

/** What the rules remember of one binding in one rendered copy of a template. */
interface Memory {
  listener?: unknown;
  isBound?: boolean;
  originals?: Originals;
  pieces?: unknown[];
  keep?: Keeper;
  /** Those of an attribute's bindings that are `nothing` or refused, and so keep it away. */
  absent?: Set<number>;
}

const memories = new WeakMap<AttributePart, Memory>();

function memoryOf(part: AttributePart): Memory {
  return memories.get(part) ?? memories.set(part, {}).get(part)!;
}

/** Whether a value is better given to a custom element as a property than as an attribute. */
export function isRich(value: unknown): boolean {
  return value === undefined || typeof value === "object" ||
    typeof value === "function";
}

/** Whether every value bound at `place` must go through its rule. */
export function isGuarded(place: Place): boolean {
  const { tag, name } = place;
  return /^(on|ref$|$)/i.test(name) || !!sinkOf(tag, name.replace(/^\./, "")) ||
    isBuiltInProperty(place) || isFitted(tag, name) || mayHaveNamespace(name) ||
    decidesInitialState(tag, name.replace(/^\?/, ""));
}

/** Whether `place` is a plain attribute of a custom element, which takes objects as props. */
export function takesObjects(place: Place): boolean {
  return /^\w/.test(place.name) && isWhole(place.pieces) && isCustom(place);
}

/** A custom element's own props take `null` as it is. */
function isBuiltInProperty(place: Place): boolean {
  return isCustom(place) ? place.name === ".className" : place.name[0] === ".";
}

function isCustom({ tag, siblings }: Place): boolean {
  return tag.includes("-") || siblings.includes("is");
}

function isWhole(pieces: string[]): boolean {
  return pieces.length === 3 && !pieces[0] && !pieces[2];
}

/** What Mortise adds to lit-html for the binding `index`, which stands at `place`. */
export function ruleFor(place: Place, index: number): Rule {
  const { tag, name } = place;
  const rule = valueRule(place, index);
  if (mayHaveNamespace(name)) return withNamespace(rule, index);
  return decidesInitialState(tag, name.replace(/^[.?]/, "")) ? withInitialState(rule, place) : rule;
}

function withNamespace(rule: Rule, index: number): Rule {
  return (given, part) => {
    const absent = (memoryOf(part).absent ??= new Set()).add(index);
    const value = rule(given, part);
    if (value !== nothing) absent.delete(index);
    if (!absent.size) addInNamespace(part.element, part.name, part.strings ? "" : value ?? "");
    return value;
  };
}

function withInitialState(rule: Rule, { name: [prefix], siblings }: Place): Rule {
  // A placeholder is both disabled and chosen.
  if (siblings.includes(".selected")) return rule;
  return (given, part) => {
    const value = rule(given, part);
    const { element, name } = part;
    const memory = memoryOf(part);
    // One that is in the page, such as a server's, may have been changed by the user.
    const isNew = !memory.isBound && !element.isConnected;
    memory.isBound = true;
    if (!isNew || value === nothing || value == null || value === false) return value;
    if (part.strings) afterRender(() => redoInitialState(element));
    else {
      // lit-html writes it only after this rule, and the next binding may depend on the result.
      if (prefix === ".") Reflect.set(element, name, value);
      else if (prefix === "?") element.toggleAttribute(name, !!value);
      else element.setAttribute(name, value as string);
      redoInitialState(element);
    }
    return value;
  };
}

function valueRule(place: Place, index: number): Rule {
  const { tag, name: written, pieces } = place;
  const name = written.replace(/^\./, "");
  const lowerName = written.toLowerCase();
  const isOn = lowerName.startsWith("on");
  const sink = sinkOf(tag, name);
  const whole = isWhole(pieces);
  const objectsAreProps = takesObjects(place);
  // A select has no `value` attribute.
  const fitted = isFitted(tag, name) && (name !== written || tag === "input");

  return (value, part) => {
    const isFunction = whole && typeof value === "function";
    if (lowerName === "onbindprops") {
      const props = Object.fromEntries(unboundEntries(place, isFunction ? value() : value));
      assignProps(part.element, props, memoryOf(part).originals ??= new Map());
      return nothing;
    }
    if (isFunction && lowerName === "ref") {
      const memory = memoryOf(part);
      if (!memory.isBound) {
        afterRender(() => value.call(part.options?.host, part.element));
      }
      memory.isBound = true;
      return nothing;
    }
    if (isOn) {
      const isNative = isNativeHandler(part.element, lowerName);
      listen(part, (isNative ? lowerName : name).slice(2), isFunction && value);
      // `condition && handler` is how a listener is left out.
      if (isFunction || (isNative && !value)) return nothing;
      if (isNative) assertText("code", tag, name, value);
    }
    if (whole) assertText(sink, tag, name, value);
    else if (sink) {
      // No piece of a URL is harmful alone, so each is judged with the others' latest values.
      const values = memoryOf(part).pieces ??= [];
      const text = pieces.map((piece, at) =>
        at % 2 ? +piece === index ? value : values[+piece] : piece
      );
      // While this piece is refused the attribute is gone, and the others need not refuse too.
      values[index] = "?";
      if (value === nothing) return value;
      assertText(sink, tag, name, text.join(""));
      values[index] = value;
    }
    if (objectsAreProps) return bindAttributeOrProp(part, value);
    if (!whole) return value;
    const committed = getCommittedValue(part as never);
    const given = value === nothing ? null : value;
    if (fitted) {
      (memoryOf(part).keep ??= valueKeeper(part.element, name))(given, value !== committed);
    }
    if (given != null || !isBuiltInProperty(place) || !spellsNull(part.element, name)) return value;
    if (name === "value") return value === committed ? value : "";
    if (!dropAttribute(part.element, name) && committed !== nothing) return value;
    // So lit-html finds nothing to write.
    return setCommittedValue(part, nothing);
  };
}

function listen(part: AttributePart, type: string, listener: unknown): void {
  const memory = memoryOf(part);
  memory.listener = listener;
  if (!listener || memory.isBound) return;
  memory.isBound = true;
  part.element.addEventListener(type, (event) => {
    if (memory.listener) {
      (memory.listener as EventListener).call(part.options?.host ?? part.element, event);
    }
  });
}

/** The entries of `props` that the tag at `place` does not bind by name. */
export function unboundEntries(place: Place | undefined, props: unknown): [string, unknown][] {
  const explicit = place?.siblings.map(foldName);
  return Object.entries(props ?? {}).filter(([name]) => !explicit?.includes(foldName(name)));
}

function bindAttributeOrProp(part: AttributePart, value: unknown): unknown {
  const { element, name } = part;
  const memory = memoryOf(part);
  const camelName = camelCase(name);
  const key = name in element ? name : camelName;
  const isProp = value != null && isRich(value);
  if (isProp && memory.originals) Reflect.set(element, key, value);
  else if (isProp) {
    // Removing an attribute resets its prop, so that has to come first.
    element.removeAttribute(name);
    assignProps(element, { [key]: value }, memory.originals = new Map());
  } else if (memory.originals) {
    assignProps(element, {}, memory.originals);
    memory.originals = undefined;
  }
  return isRich(value) ? nothing : value;
}
