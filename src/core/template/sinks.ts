// The guards that keep data from becoming markup or code. `binding_kinds.ts` says where they stand.
import { nothing } from "lit-html";
import { isNativeHandler, type Sink, sinkOf } from "./binding_kinds.ts";

/** The part of the Trusted Types API that says whether a value came from a policy. */
type TrustCheck = Record<"isHTML" | "isScript" | "isScriptURL", (value: unknown) => boolean>;

/** The errors for values that were left out. Data is at fault there, so they fail no server's render. */
export const unsafeValueErrors: WeakSet<object> = new WeakSet();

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
  unsafeValueErrors.add(error);
  throw error;
}

/** Like {@linkcode assertText}, for a name that is only known at run time. */
export function assertBindable(element: Element, name: string, value: unknown): void {
  const isHandler = typeof value !== "function" && value && isNativeHandler(element, name);
  assertText(isHandler ? "code" : sinkOf(element.localName, name), element.localName, name, value);
}

/** A `data:` address of a kind that a frame shows without running any of it. */
const PASSIVE = /^data:(image\/(png|jpeg|gif|webp|avif)|application\/pdf|text\/plain)[;,]/i;

/** For a sink that takes a URL. */
export function isScriptUrl(value: unknown, sink: Sink, tag: string, name: string): boolean {
  // An object with no prototype has no text form, and can only be meant as a prop.
  const text = "toString" in Object(value) ? String(value) : "";
  return (name === "values" ? text.split(";") : [text]).some((given) => {
    // URL parsers skip leading control characters, and tabs and line breaks anywhere.
    const url = given.replace(/^[\0- ]+|[\t\n\r]/g, "");
    if (!/^data:/i.test(url)) return /^javascript:/i.test(url);
    return sink !== "a javascript: URL" && (tag === "script" || !PASSIVE.test(url));
  });
}
