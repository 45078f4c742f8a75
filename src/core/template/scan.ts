// Reads a template's strings, with no DOM, to tell where each binding stands and so what it means.
//
// Guards are chosen by a binding's index, so this has to count as lit-html will. lit-html numbers the
// bindings that it finds after parsing, and the HTML parser drops some tags and moves others. Every later
// value would then go to the wrong binding, and past its guard. So such bindings are reported as lost.
import { type BindingMeaning, classifyBinding, isCustomElement } from "./binding_kinds.ts";
import { OPAQUE } from "./html_elements.ts";
import { TAG } from "./tags.ts";

/** A binding inside a tag or a `<script>`: where it stands, and what it means. */
export interface BindingPlace extends BindingMeaning {
  /** In lower case. */
  tag: string;
  isCustom: boolean;
  /** The attribute's value, split so that odd entries are the indexes of its bindings. */
  pieces: string[];
  /** Its own position in `pieces`. */
  at: number;
  /** It is the attribute's whole value, with no text or other binding beside it. */
  isWhole: boolean;
  /** The names of all of the tag's attributes, as written. */
  siblings: string[];
}

const BINDING = /\0(\d+)\0/;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** What a template's strings say. */
export interface TemplateScan {
  /** By the binding's index. A script's text counts as its `.text`; other text has no entry. */
  places: BindingPlace[];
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

export function scan(strings: readonly string[]): TemplateScan {
  // As lit-html has it, the slash of `name=${value}/>` is no part of the value.
  const source = strings.reduce((text, next, index) =>
    `${text}\0${index - 1}\0${next.replace(/^\/>/, " />")}`
  );
  const places: BindingPlace[] = [];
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
    const attributes = [...match[2].matchAll(ATTRIBUTE)];
    const siblings = attributes.map(([, name]) => name);
    const bound = new Set<string>();
    const add = (written: string, text: string): void => {
      const pieces = text.split(BINDING);
      for (let at = 1; at < pieces.length; at += 2) {
        places[+pieces[at]] = {
          ...classifyBinding(tag, written),
          tag,
          isCustom: isCustomElement(tag, siblings.includes("is")),
          isWhole: pieces.length === 3 && !pieces[0] && !pieces[2],
          pieces,
          at,
          siblings,
        };
      }
    };
    for (const [, name, double, single, bare] of attributes) {
      const text = double ?? single ?? bare ?? "";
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

/** The entries of `props` that the tag at `place` does not bind by name. */
export function unboundEntries(
  place: BindingPlace | undefined,
  props: unknown,
): [string, unknown][] {
  const explicit = place?.siblings.map(foldName);
  return Object.entries(props ?? {}).filter(([name]) => !explicit?.includes(foldName(name)));
}

/** Gives a name the one spelling that its attribute and its property share. */
function foldName(name: string): string {
  return name.replace(/[.?-]/g, "").toLowerCase().replace(/^classname$/, "class");
}

const TABLE_PART = /^(caption|col|colgroup|t[dhr]|tbody|tfoot|thead)$/;

/** Gives a function that takes a template's tags in order, and says which are dropped or moved. */
function misplacedTags(): (tag: string) => boolean {
  /** A template that starts with a part of a table is parsed as if it were in one. */
  let isInsideOfTable: boolean | undefined;
  let openTables = 0;
  let isBetweenCells = false;
  let isInForm = false;

  return (tag) => {
    const name = tag.replace("/", "");
    const isEnd = name !== tag;
    // The parser leaves these wherever they are.
    if (/^(script|style|template)$/.test(name)) return false;
    if (!/^(link|meta)$/.test(name)) isInsideOfTable ??= TABLE_PART.test(name);
    if (name === "form") {
      const isNested = isInForm;
      isInForm = !isEnd;
      return isNested;
    }
    if (name === "table") {
      openTables += isEnd ? -1 : 1;
      isBetweenCells = !isEnd;
      return false;
    }
    // A hidden input may stand between cells.
    if (!TABLE_PART.test(name)) return isBetweenCells && name !== "input";
    isBetweenCells = openTables > 0 && !/^(caption|td|th)$/.test(tag);
    return openTables < 1 && !isInsideOfTable;
  };
}
