import { nothing } from "lit-html";

/** The part of the Trusted Types API that says whether a value came from a policy. */
type TrustCheck = Record<"isHTML" | "isScript" | "isScriptURL", (value: unknown) => boolean>;

/** What a browser would take text for when it is bound at some place. */
export type Sink = "markup" | "code" | "a javascript: URL" | "a javascript: or data: URL";

/** The errors for values that were left out. Data is at fault there, so they fail no server's render. */
export const refusals: WeakSet<object> = new WeakSet();

/** Says what text becomes in the attribute or property `name` of `tag`, if not text. */
export function sinkOf(tag: string, name: string): Sink | undefined {
  const place = `${tag} ${name}`;
  if (/ (innerHTML|outerHTML|srcdoc)$/i.test(place)) return "markup";
  // Setting a link's `protocol` can turn the rest of its address into code.
  if (/^script (text|textContent|innerText)$|^a(rea)? protocol$/i.test(place)) return "code";
  if (/^(i?frame|embed|script) src$|^script (\w+:)?href$|^object data$/i.test(place)) {
    return "a javascript: or data: URL";
  }
  // SVG's animation elements can set the address of a link.
  if (
    /[ :](href|src|(form)?action)$|^(set|animate) (to|from|values)$/i
      .test(place)
  ) {
    return "a javascript: URL";
  }
}

/** Whether a browser runs the text of the attribute `name` as an event handler. */
export function isNativeHandler(element: Element, name: string): boolean {
  // A server cannot tell, so it takes the safe side.
  if (!globalThis.HTMLElement) return /^[a-z]+$/.test(name);
  // A custom element's own `online` is no handler, and some real handlers have no property.
  return name in (element.localName.includes("-") ? HTMLElement.prototype : element) ||
    /^on(focus(in|out)$|(touch|pointer|animation|transition|composition)(start|end|move|cancel|update|run|iteration|rawupdate)$|webkit)/
      .test(name);
}

/** Throws if the browser would take `value`, bound to `name` of `tag`, for more than text. */
export function assertText(
  sink: Sink | undefined,
  tag: string,
  name: string,
  value: unknown,
): void {
  if (!sink || value == null || value === nothing) return;
  const types = (globalThis as { trustedTypes?: TrustCheck }).trustedTypes;
  if (types?.isHTML(value) || types?.isScript(value) || types?.isScriptURL(value)) return;
  if (sink.endsWith("URL") && !isScriptUrl(value, sink, tag, name)) return;
  const error = new TypeError(
    `<${tag}>: refused to bind ${name}, where data would be ${sink}; ` +
      `for content that you trust, use unsafeHTML or a Trusted Types value`,
  );
  refusals.add(error);
  throw error;
}

/** Like {@linkcode assertText}, for a name that is only known at run time. */
export function assertBindable(element: Element, name: string, value: unknown): void {
  const lowerName = name.toLowerCase();
  const isHandler = lowerName.startsWith("on") && typeof value !== "function" && value &&
    isNativeHandler(element, lowerName);
  assertText(isHandler ? "code" : sinkOf(element.localName, name), element.localName, name, value);
}

/** A `data:` address of a kind that a frame shows without running any of it. */
const PASSIVE = /^data:(image\/(png|jpeg|gif|webp|avif)|application\/pdf|text\/plain)[;,]/i;

function isScriptUrl(value: unknown, sink: Sink, tag: string, name: string): boolean {
  // An object with no prototype has no text form, and can only be meant as a prop.
  const text = "toString" in Object(value) ? String(value) : "";
  return (name === "values" ? text.split(";") : [text]).some((given) => {
    // URL parsers skip leading control characters, and tabs and line breaks anywhere.
    const url = given.replace(/^[\0- ]+|[\t\n\r]/g, "");
    if (!/^data:/i.test(url)) return /^javascript:/i.test(url);
    return sink !== "a javascript: URL" && (tag === "script" || !PASSIVE.test(url));
  });
}
