// What a form sends for a control's value, and what the browser keeps of it for Back.
import { toAttribute, typeOfValue } from "../../core/component/attributes.ts";

/** What `setFormValue` takes. */
export type FormEntries = string | File | FormData | null;

/** In the state of a list that has files, the name of each item. The number is the format's version. */
const ITEM = "mortise-item-1";

/** `instanceof` would not know a file that was chosen in another window. */
function isSentAsItIs(value: unknown): value is File | FormData {
  return /^(File|FormData)$/.test(Object(value)[Symbol.toStringTag]);
}

function isFile(value: unknown): value is File {
  return Object(value)[Symbol.toStringTag] === "File";
}

/** What a form sends: as a checkbox does for a Boolean, and as a multiple select for an array. */
export function submitted(value: unknown, text: () => string | null, name: string): FormEntries {
  if (typeof value === "boolean") return value ? "on" : null;
  if (!Array.isArray(value)) return isSentAsItIs(value) ? value : text();
  const entries = new FormData();
  for (const item of name ? value : []) {
    const sent = submitted(item, () => toAttribute(typeOfValue(item), item), name);
    if (typeof sent === "string" || isFile(sent)) entries.append(name, sent);
    else sent?.forEach((entry, key) => entries.append(key, entry));
  }
  return entries;
}

/** The state that a browser keeps. `text` is the value as an attribute, which cannot hold a file. */
export function stateOf(value: unknown, text: () => string | null): FormEntries {
  if (isSentAsItIs(value)) return value;
  if (!Array.isArray(value) || !value.some(isFile)) return value === false ? "false" : text();
  const state = new FormData();
  for (const item of value) state.append(ITEM, isFile(item) ? item : JSON.stringify(item ?? null));
  return state;
}

/** The value for a state that is no text. */
export function restored(state: File | FormData): unknown {
  if (isFile(state) || !state.has(ITEM)) return state;
  return state.getAll(ITEM).map((item) => typeof item === "string" ? JSON.parse(item) : item);
}
