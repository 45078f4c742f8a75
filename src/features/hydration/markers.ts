// What a server writes for the browser to hydrate by. docs/server-rendering.md describes the format.
import type { Lifecycle } from "../../core/component/lifecycle.ts";

export { SERVER_RENDERED, serverMarkOf, SKIP_HYDRATION } from "../app/written.ts";

/** On a child that a light host shows in a named slot. Its `PLACEHOLDER` has the same value. */
export const NAMED = "data-named";
/** Beside `SERVER_RENDERED` in a shadow root: the {@linkcode inputsDigest} that the server rendered for. */
export const INPUTS = "data-inputs";
/** The key of the app's own entry in the page's data. */
export const APP_KEY = "app";

/** A marker is a comment: `mt`, the id of the light host that rendered it, one of these, and a detail. */
export const OPEN = "[", CLOSE = "]", NODE = ".", RAW_TEXT = "~", PLACEHOLDER = "@";
export const MARKER = /^mt(\w*)([[\].~@])(.*)$/;

/**
 * What a server sends at the end of a page. Each list repeats three items: the key of a host or of the
 * app, a name, and a value. devalue writes a flat list several times faster than an object for each host.
 */
export interface PageData {
  /** The properties that the page's own template gave. */
  props: unknown[];
  /** Resources' values, by `loadKey`. */
  loads: unknown[];
  /** The query that a whole page was rendered for. */
  search?: string;
}

/** A short hash. The modulus is the largest prime below 2^45, so that each product is exact. */
export function digestOf(text: string): string {
  let hash = 1;
  for (let at = 0; at < text.length; at++) {
    hash = (hash * 251 + text.charCodeAt(at)) % 35_184_372_088_777;
  }
  return hash.toString(36);
}

const digests = new WeakMap<TemplateStringsArray, string>();

/** Tells one template from another. */
export function templateDigest(strings: TemplateStringsArray): string {
  return digests.get(strings) ?? digests.set(strings, digestOf(strings.join("\0"))).get(strings)!;
}

/** Tells whether the attributes that give a component its props are the same. */
export function inputsDigest({ element, props }: Lifecycle): string {
  const texts = [...props.declared.values()].flatMap(({ attribute }) =>
    attribute ? [element.getAttribute(attribute)] : []
  );
  return digestOf(JSON.stringify(texts));
}
