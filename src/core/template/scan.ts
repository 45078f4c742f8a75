import { OPAQUE } from "./html_elements.ts";
import { misplacedTags } from "./misplaced.ts";
import { TAG } from "./tags.ts";

/** Where a binding stands, for those inside a tag or a `<script>`. */
export interface Place {
  /** In lower case. */
  tag: string;
  /** As written, with any `.`, `?` or `@`. Empty for a binding on the element itself. */
  name: string;
  /** The attribute's value, split so that odd entries are the indexes of its bindings. */
  pieces: string[];
  /** The names of all of the tag's attributes, as written. */
  siblings: string[];
}

const BINDING = /\0(\d+)\0/;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** What a template's strings say. */
export interface Scan {
  /** By the binding's index. A script's text counts as its `.text`; other text has no entry. */
  places: Place[];
  /** The bindings that an element with a `slot` attribute follows at once. */
  beforeSlotted: number[];
  /** The bindings that lit-html will not find once the markup is parsed. */
  lost: Set<number>;
}

/** The error for a binding that the parser leaves out. */
export function lostBinding(strings: readonly string[], index: number): Error {
  return new SyntaxError(
    `Cannot render the binding after "${strings[index].slice(-40)}": it is in a tag's name, ` +
      `an end tag, a repeated attribute, a <template>, an element whose content is not HTML, or a ` +
      `tag that HTML does not allow there, such as a <form> in a form or a <td> outside a table`,
  );
}

export function scan(strings: readonly string[]): Scan {
  // As lit-html has it, the slash of `name=${value}/>` is no part of the value.
  const source = strings.reduce((text, next, index) =>
    `${text}\0${index - 1}\0${next.replace(/^\/>/, " />")}`
  );
  const places: Place[] = [];
  const beforeSlotted: number[] = [];
  const lost = new Set<number>();
  const lose = (text: string): void =>
    text.split(BINDING).forEach((piece, at) => at % 2 && lost.add(+piece));
  /** Where the content of each open `<template>` starts. */
  const templates: number[] = [];
  const isMisplaced = misplacedTags();
  let rawTextEnd = 0;

  for (let match; (TAG.lastIndex = rawTextEnd, match = TAG.exec(source));) {
    rawTextEnd = TAG.lastIndex;
    if (!match[1]) continue;
    const tag = match[1].toLowerCase();
    if (isMisplaced(tag)) lose(match[0]);
    if (tag === "template") templates.push(rawTextEnd);
    if (tag === "/template") lose(source.slice(templates.pop() ?? match.index, match.index));
    if (tag[0] === "/") {
      lose(match[0]);
      continue;
    }
    const siblings: string[] = [];
    const bound = new Set<string>();
    const add = (name: string, text: string): void => {
      const pieces = text.split(BINDING);
      for (let at = 1; at < pieces.length; at += 2) {
        places[+pieces[at]] = { tag, name, pieces, siblings };
      }
    };
    for (const [, name, double, single, bare] of match[2].matchAll(ATTRIBUTE)) {
      const text = double ?? single ?? bare ?? "";
      siblings.push(name);
      add("", name);
      add(name, text);
      if (bound.has(name.toLowerCase())) lose(text);
      else if (BINDING.test(text)) bound.add(name.toLowerCase());
    }
    if (source[match.index - 1] === "\0" && siblings.map(foldName).includes("slot")) {
      beforeSlotted.push(+source.slice(0, match.index).split("\0").at(-2)!);
    }
    // What looks like a tag inside these is text.
    if (/^(script|style|textarea|title)$/.test(tag) || OPAQUE.test(tag)) {
      const [text] = source.slice(rawTextEnd).split(new RegExp(`</${tag}`, "i"));
      if (tag === "script") add(".text", text);
      if (OPAQUE.test(tag)) lose(text);
      rawTextEnd += text.length;
    }
  }
  return { places, beforeSlotted, lost };
}

/** Gives a name the one spelling that its attribute and its property share. */
export function foldName(name: string): string {
  return name.replace(/[.?-]/g, "").toLowerCase().replace(/^classname$/, "class");
}
