// What a binding means. `html`, `spread`, the server, views, JSX, the build and the checker all ask
// this module, and keep no list of names of their own. Views and JSX only translate their syntax to
// that of `html`, such as `[name]` to `.name`.
//
// A binding's kind depends on names alone, and not on which elements are defined so far, because a server
// and a build have no DOM and must still decide as a browser does. Nothing here runs on import, so a
// bundle has only the tables that it uses.
//
// To add a kind of binding, add it to `BindingKind` and give it a row in `KINDS`. A guarded,
// enumerated or namespaced attribute is an entry in `sinkOf`, `BOOLEAN_WORDS` or `namespaceOf`.
// Then add a row to `tests/core/template/bindings/cases.ts`, which runs against every back end.
import { nothing } from "lit-html";

export type BindingKind =
  | "attribute" // name=${text}
  | "boolean" // ?name=${isOn}
  | "property" // .name=${value}
  | "listener" // @name=${listener}
  | "directive" // <p ${directive}>
  | "handler" // onname=${listener}, which is an attribute for any other value
  | "ref" // ref=${callback}
  | "props"; // onbindprops=${() => props}

/**
 * Turns a value into what the attribute gets: `nothing` is no attribute, and `undefined` leaves the value
 * as it is. It may change the element too, but only through the members that a server's element has.
 */
export type ToAttribute = (value: unknown, at: { element: Element; name: string }) => unknown;

/** The kinds, by the name as it is written. The first row that matches counts. */
const KINDS: [written: RegExp, kind: BindingKind, toAttribute?: ToAttribute][] = [
  [/^\./, "property"],
  [/^\?/, "boolean"],
  [/^@/, "listener"],
  [/^$/, "directive"],
  [/^onbindprops$/i, "props", () => nothing],
  [/^ref$/i, "ref", (value) => typeof value === "function" ? nothing : value],
  [
    /^on/i,
    "handler",
    // `condition && handler` is how a listener is left out.
    (value, { element, name }) =>
      typeof value === "function" || (!value && isNativeHandler(element, name)) ? nothing : value,
  ],
  [/^/, "attribute"],
];

export interface BindingMeaning {
  kind: BindingKind;
  /** Without its `.`, `?` or `@`. */
  name: string;
  sink: Sink | undefined;
  /** For an attribute that is more than text. It applies where one binding is the whole value. */
  toAttribute: ToAttribute | undefined;
}

/** `written` is the name as it stands in an `html` template, and is empty for `<p ${directive}>`. */
export function classifyBinding(tag: string, written: string): BindingMeaning {
  const [, kind, toAttribute] = KINDS.find(([pattern]) => pattern.test(written))!;
  return {
    kind,
    name: written.replace(/^[.?@]/, ""),
    sink: sinkOf(tag, written.replace(/^\./, "")),
    toAttribute,
  };
}

/**
 * What a key of `spread` binds, unless a component declares it as a prop. `hasProperty` says that the
 * element has a property of that name to set, which a custom element is always taken to have.
 */
export function classifySpreadKey(
  key: string,
  isFunction: boolean,
  hasProperty: boolean,
): "handler" | "property" | "attribute" {
  if (isFunction && key.startsWith("on")) return "handler";
  // An attribute that is more than text means what it does in `html`. But `online` and `ref` may be props.
  const isAttribute = !hasProperty || /-|^(class|style|__proto__)$/.test(key) ||
    !/^(on|ref$)/i.test(key) && classifyBinding("", key).toAttribute;
  return isAttribute ? "attribute" : "property";
}

/** With `hasIs`, which says that the tag has an `is` attribute, a customised built-in counts too. */
export function isCustomElement(tag: string, hasIs = false): boolean {
  return tag.includes("-") || hasIs;
}

/** Whether a custom element gets this value as a prop, though it is bound as an attribute. */
export function isRich(value: unknown): boolean {
  return value === undefined || typeof value === "object" || typeof value === "function";
}

/** What a browser would take text for, at a place where it is more than text. */
export type Sink = "markup" | "code" | "a javascript: URL" | "a javascript: or data: URL";

/** The sink that the attribute or property `name` of `tag` is, if any. `sinks.ts` guards them. */
export function sinkOf(tag: string, name: string): Sink | undefined {
  const place = `${tag} ${name}`;
  if (/ (innerHTML|outerHTML|srcdoc)$/i.test(place)) return "markup";
  // Setting a link's `protocol` can turn the rest of its address into code.
  if (/^script (text|textContent|innerText)$|^a(rea)? protocol$/i.test(place)) return "code";
  if (/^(i?frame|embed|script) src$|^script (\w+:)?href$|^object data$/i.test(place)) {
    return "a javascript: or data: URL";
  }
  // SVG's animation elements can set the address of a link.
  if (/[ :](href|src|(form)?action)$|^(set|animate) (to|from|values)$/i.test(place)) {
    return "a javascript: URL";
  }
}

/** For a server, which cannot ask a browser. Those keep adding handlers, so only a few words are safe. */
export function mayBeHandler(lowerName: string): boolean {
  return /^on(?!(e|ce|ly|line|going|boarding|set)$)[a-z]+$/.test(lowerName);
}

/** Whether a browser runs the text of the attribute `name` as an event handler. */
export function isNativeHandler(
  element: Element & { mayBeHandler?: typeof mayBeHandler },
  name: string,
): boolean {
  name = name.toLowerCase();
  if (!name.startsWith("on")) return false;
  // A server's element brings that function, which keeps it out of browsers' bundles.
  if (element.mayBeHandler) return element.mayBeHandler(name);
  // A custom element's own `online` is no handler, and some real handlers have no property.
  return name in (isCustomElement(element.localName) ? HTMLElement.prototype : element) ||
    /^on(focus(in|out)$|(touch|pointer|animation|transition|composition)(start|end|move|cancel|update|run|iteration|rawupdate)$|webkit)/
      .test(name);
}

/** The event that a function under `onname` listens for. Only a native one may be in any case. */
export function eventTypeOf(element: Element, name: string): string {
  return (isNativeHandler(element, name) ? name.toLowerCase() : name).slice(2);
}

/** The namespace that HTML's parser gives the attribute `name` on an element of SVG or MathML. */
export function namespaceOf(name: string): string | undefined {
  if (/^xlink:(actuate|arcrole|href|role|show|title|type)$/.test(name)) {
    return "http://www.w3.org/1999/xlink";
  }
  if (/^xml:(lang|space)$/.test(name)) return "http://www.w3.org/XML/1998/namespace";
  if (/^xmlns(:xlink)?$/.test(name)) return "http://www.w3.org/2000/xmlns/";
}

/** Whether an attribute is on while it is there, whatever its text. It knows the common ones. */
export function isBooleanAttribute(name: string): boolean {
  return /^(autofocus|checked|disabled|hidden|inert|multiple|open|readonly|required|selected)$/
    .test(name);
}

/** The enumerated attributes whose property is a Boolean, with their words for `false` and `true`. */
export const BOOLEAN_WORDS: Record<string, [off: string, on: string] | undefined> = {
  autocorrect: ["off", "on"],
  draggable: ["false", "true"],
  spellcheck: ["false", "true"],
  translate: ["no", "yes"],
};

/** Whether "false" is a value of the attribute, and means something other than no attribute. */
export function spellsBooleans(name: string): boolean {
  return isAttributeOnly(name) || /^contenteditable$/i.test(name) ||
    BOOLEAN_WORDS[name.toLowerCase()]?.[0] === "false";
}

/** Whether a name is an attribute's even where a syntax would bind a property. */
export function isAttributeOnly(name: string): boolean {
  return /^(aria|data)-/i.test(name);
}

/** The attribute that the property `name` stands for, if it stands for one. */
export function attributeFor(name: string): string {
  return name === "className" ? "class" : name === "htmlFor" ? "for" : name;
}

/** The property of a built-in element that people spell as its attribute, as `colspan` for `colSpan`. */
export function propertyFor(attribute: string): string | undefined {
  return "colSpan htmlFor innerHTML maxLength readOnly rowSpan tabIndex textContent".split(" ")
    .find((name) => attributeFor(name).toLowerCase() === attribute.toLowerCase());
}

/** Whether `null` unsets the property `name`. A custom element's own props take it as it is. */
export function isUnsetByNull(name: string, isCustom: boolean): boolean {
  return !isCustom || name === "className";
}

/** Whether the property `name` is what the user has entered, and not an attribute's text. */
export function isControlValue(tag: string, name: string): boolean {
  return name === "value" && /^(input|select|textarea)$/.test(tag);
}

/** Whether `name` is a Boolean that a user can change, and whose attribute is at most its default. */
export function isControlFlag(tag: string, name: string): boolean {
  return !isCustomElement(tag) && /^(checked|indeterminate|muted|selected)$/.test(name);
}

/** Whether a control changes its `name` to fit its options, or its `min`, `max` and `step`. */
export function isConstrainedValue(tag: string, name: string): boolean {
  return /^(input|select)$/.test(tag) && /^(value|selectedIndex)/.test(name);
}

/** Whether a browser takes state from the attribute or property `name` only as it makes the element. */
export function decidesInitialState(tag: string, name: string): boolean {
  return /^(select (multiple|size)|opt(ion|group) disabled|input (min|max|step)|(audio|video) muted)$/i
    .test(`${tag} ${name}`);
}
