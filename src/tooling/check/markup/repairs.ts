// Markup that a browser's parser turns into another tree than the one that was written.
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { VOID } from "../../../core/template/html_elements.ts";
import { CODES, type Report } from "../report.ts";
import { type ParsedMarkup, startOf, tokenAt } from "./markup.ts";

/** HTML lets these leave out their end tags. */
const MAY_STAY_OPEN =
  /^(html|head|body|p|li|dt|dd|rb|rt|rtc|rp|optgroup|option|caption|colgroup|thead|tbody|tfoot|tr|td|th|param|frame|keygen)$/;

/** Offsets in the text. `of` is where the tag starts that `<!-- mortise-ignore -->` would precede. */
interface MarkupRepair {
  at: number;
  of?: number;
  message: string;
}

/** One mistake makes the parser repair more, so besides its own errors only the likeliest cause is told. */
export function repairsIn(markup: ParsedMarkup): Report[] {
  const own = parseErrors(markup);
  const selfClosed = new Set(own.map(({ at }) => at));
  const dropped = droppedTags(markup);
  const structural = [...moved(markup), ...dropped.filter(({ of }) => of !== undefined)];
  const open = unclosed(markup).filter(({ at }) => !selfClosed.has(at));
  const isCaused = own.some(({ of }) => of === undefined);
  const [first] = isCaused ? [] : structural.length ? structural : open.length ? open : dropped;
  return [...own, ...first ? [first] : []]
    .filter(({ at, of = at }) => !markup.ignored.has(of) && !markup.ignored.has(at))
    .map(({ at, message }) => ({ spot: markup.excerpt.spotOf(at), code: CODES.markup, message }));
}

function parseErrors(markup: ParsedMarkup): MarkupRepair[] {
  return markup.errors.flatMap(({ code, startOffset }): MarkupRepair[] => {
    const { name, start = startOffset } = tokenAt(markup, startOffset) ?? {};
    const before = markup.excerpt.text.slice(0, startOffset);
    switch (code as string) {
      case "non-void-html-element-start-tag-with-trailing-solidus":
        return [{
          at: start,
          message: `<${name} /> stays open in HTML; write <${name}></${name}>`,
        }];
      case "duplicate-attribute": {
        const [attribute] = /[^\s"'/]*$/.exec(before.slice(-200))!;
        const message = `<${name}> has ${attribute} twice, and the parser drops the second`;
        return [{ at: startOffset - attribute.length, of: start, message }];
      }
      case "eof-in-tag":
        return [{
          at: lastTagStart(markup),
          message: "this tag has no >, or a quote in it is open",
        }];
      case "eof-in-comment":
        return [{ at: before.lastIndexOf("<!--"), message: "this comment has no -->" }];
    }
    return [];
  });
}

/** Where the first `<` is that the parser has made nothing of. */
function lastTagStart({ elements, excerpt: { text } }: ParsedMarkup): number {
  const done = elements.reduce(
    (end, { sourceCodeLocation: at }) =>
      Math.max(end, (at?.endTag ?? at?.startTag)?.endOffset ?? 0),
    0,
  );
  return done + Math.max(0, text.slice(done).search(/<\/?[a-z]/i));
}

function unclosed({ excerpt, written }: ParsedMarkup): MarkupRepair[] {
  // The innermost comes first, since the others may be open only because it is.
  return written.toReversed().flatMap((element) => {
    const { tagName: tag, sourceCodeLocation: place, namespaceURI } = element;
    const isClosed = place!.endTag ||
      (namespaceURI.endsWith("xhtml")
        ? VOID.test(tag) || MAY_STAY_OPEN.test(tag)
        : excerpt.text.endsWith("/>", place!.startTag!.endOffset));
    return isClosed ? [] : { at: startOf(element), message: `this <${tag}> has no </${tag}>` };
  });
}

/** What the parser takes out of a table, and puts before it. */
function moved({ written }: ParsedMarkup): MarkupRepair[] {
  return written.filter(({ tagName }) => tagName === "table").flatMap((table) => {
    const siblings = table.parentNode!.childNodes;
    const before = siblings[siblings.indexOf(table) - 1];
    const isMoved = before && "tagName" in before && before.sourceCodeLocation &&
      startOf(before) > startOf(table);
    if (!isMoved) return [];
    const message = `<${before.tagName}> cannot be here in a table; the parser moves it out`;
    return { at: startOf(before), message };
  });
}

function droppedTags({ tokens, written }: ParsedMarkup): MarkupRepair[] {
  const byStart = new Map(written.map((element) => [startOf(element), element]));
  const ends = new Set(written.map(({ sourceCodeLocation: at }) => at!.endTag?.startOffset));
  return tokens.flatMap(({ name, start }): MarkupRepair[] => {
    if (!name || byStart.has(start) || ends.has(start) || /^\/?(html|head|body)$/.test(name)) {
      return [];
    }
    // Newer browsers keep in a select what this parser drops.
    if (written.some((one) => one.tagName === "select" && holds(one, start))) return [];
    if (name[0] !== "/") {
      return [{ at: start, of: start, message: `<${name}> cannot be here; the parser drops it` }];
    }
    const tag = name.slice(1);
    const open = written.findLast((one) =>
      one.tagName === tag && !one.sourceCodeLocation!.endTag && startOf(one) < start
    );
    const closer = open && byStart.get(open.sourceCodeLocation!.endOffset);
    if (closer) {
      const message =
        `<${closer.tagName}> cannot be inside <${tag}>, which the parser ends before it`;
      return [{ at: startOf(closer), of: startOf(open), message }];
    }
    const message = VOID.test(tag) ? `<${tag}> has no end tag` : `</${tag}> closes nothing`;
    return [{ at: start, message }];
  });
}

function holds({ sourceCodeLocation: place }: Tree.Element, offset: number): boolean {
  return place!.startOffset < offset && offset < place!.endOffset;
}
