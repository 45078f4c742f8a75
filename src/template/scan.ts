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
const TAG = /<!--[^]*?-->|<([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)>/gi;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** What a template's strings say. */
export interface Scan {
  /** By the binding's index. A script's text counts as its `.text`; other text has no entry. */
  places: Place[];
  /** The bindings that an element with a `slot` attribute follows at once. */
  beforeSlotted: number[];
}

export function scan(strings: readonly string[]): Scan {
  const source = strings.reduce((text, next, index) => `${text}\0${index - 1}\0${next}`);
  const places: Place[] = [];
  const beforeSlotted: number[] = [];
  let rawTextEnd = 0;

  for (let match; (TAG.lastIndex = rawTextEnd, match = TAG.exec(source));) {
    rawTextEnd = TAG.lastIndex;
    if (!match[1]) continue;
    const tag = match[1].toLowerCase();
    const siblings: string[] = [];
    const add = (name: string, text: string): void => {
      const pieces = text.split(BINDING);
      for (let at = 1; at < pieces.length; at += 2) {
        places[+pieces[at]] = { tag, name, pieces, siblings };
      }
    };
    for (const [, name, double, single, bare] of match[2].matchAll(ATTRIBUTE)) {
      siblings.push(name);
      add("", name);
      add(name, double ?? single ?? bare ?? "");
    }
    if (source[match.index - 1] === "\0" && siblings.map(foldName).includes("slot")) {
      beforeSlotted.push(+source.slice(0, match.index).split("\0").at(-2)!);
    }
    // What looks like a tag inside these is text.
    if (/^(script|style|textarea|title)$/.test(tag)) {
      const [text] = source.slice(rawTextEnd).split(new RegExp(`</${tag}`, "i"));
      if (tag === "script") add(".text", text);
      rawTextEnd += text.length;
    }
  }
  return { places, beforeSlotted };
}

/** Gives a name the one spelling that its attribute and its property share. */
export function foldName(name: string): string {
  return name.replace(/[.?-]/g, "").toLowerCase().replace(/^classname$/, "class");
}
