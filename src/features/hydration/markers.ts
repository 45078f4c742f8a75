// What a server writes for the browser to hydrate by. docs/server-rendering.md describes the format.
import { digestForTemplateResult } from "@lit-labs/ssr-client";
import type { TemplateResult } from "lit-html";

export { AFRESH, WRITTEN } from "../app/written.ts";

/** On a child that a light host shows in a named slot. A `PLACEHOLDER` with this value has its place. */
export const NAMED = "data-named";
/** The key of the app's own entry in the page's data. */
export const APP_KEY = "app";

/** A marker is a comment: `mt`, the id of the light host whose view it is in, one of these, and a detail. */
export const OPEN = "[", CLOSE = "]", NODE = ".", RAW_TEXT = "~", PLACEHOLDER = "@";
export const MARKER = /^mt(\w*)([[\].~@])(.*)$/;

/** What a host, or the app, takes along to the browser. */
export interface Entry {
  /** The properties that the page's own template gave it. */
  props?: Record<string, unknown>;
  /** Resources' values, by `loadKey`. */
  loads?: Record<string, unknown>;
  /** Of the app: the query that the page was rendered for. */
  search?: string;
}

/** Tells one template from another. */
export function digestOf(strings: TemplateStringsArray): string {
  return digestForTemplateResult({ strings } as TemplateResult);
}
