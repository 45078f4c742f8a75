// JSDoc's tags, by the conventions of the Custom Elements Manifest's analyzer.
import type { Doc } from "../compiler/jsdoc.ts";
import type { DocEntry, DocNotes } from "./description.ts";

export function textOfTag(doc: Doc | undefined, ...names: string[]): string | undefined {
  return doc?.tags.find(({ name }) => names.includes(name))?.text;
}

export function notesOf(doc: Doc | undefined): DocNotes {
  const deprecated = textOfTag(doc, "deprecated");
  return {
    description: doc?.description ?? textOfTag(doc, "description"),
    summary: textOfTag(doc, "summary"),
    deprecated: deprecated === "" ? true : deprecated,
    isHidden: textOfTag(doc, "internal", "ignore") !== undefined,
  };
}

/** What stands in the brackets that `text` starts with, if it does, and the rest. */
function bracketed(text: string, [opening, closing]: string): [string | undefined, string] {
  if (text[0] !== opening) return [undefined, text];
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    depth += text[at] === opening ? 1 : text[at] === closing ? -1 : 0;
    if (!depth) return [text.slice(1, at).trim(), text.slice(at + 1).trimStart()];
  }
  return [undefined, text];
}

function prose(text: string): string | undefined {
  return text.replace(/^-(\s+|$)/, "").trim() || undefined;
}

/** Reads `{type} description`. */
export function typedText(text: string): Omit<DocEntry, "name"> {
  const [type, rest] = bracketed(text, "{}");
  return { text: type, description: prose(rest) };
}

/** Reads each `@tag {type} name - description`. `[name=default]` is optional, and `-` is no name. */
export function entriesOf(doc: Doc | undefined, ...names: string[]): DocEntry[] {
  return (doc?.tags ?? []).filter(({ name }) => names.includes(name.toLowerCase())).map((tag) => {
    const [text, named] = bracketed(tag.text, "{}");
    const [optional, afterBrackets] = bracketed(named, "[]");
    const [word] = named.split(/\s/, 1);
    const [head, fallback] = optional?.split(/=(.*)/s) ?? [];
    const name = head?.trim() ?? (word === "-" ? "" : word);
    const rest = optional === undefined ? named.slice(name.length).trimStart() : afterBrackets;
    return {
      name,
      text,
      default: fallback?.trim(),
      isOptional: optional === undefined ? undefined : true,
      description: prose(rest),
    };
  });
}

/** `base`, with what `more` has to say. */
export function merged<T extends object>(base: T, ...more: (Partial<T> | undefined)[]): T {
  const entries = more.flatMap((one) => Object.entries(one ?? {}));
  return { ...base, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)) };
}

/** One entry for each name. A later one adds to an earlier one. */
export function byName(entries: DocEntry[]): DocEntry[] {
  const found = new Map<string, DocEntry>();
  for (const entry of entries) found.set(entry.name, merged(found.get(entry.name) ?? entry, entry));
  return [...found.values()];
}
