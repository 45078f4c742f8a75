const NAMED: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: "\xa0",
};

const ENTITY = /&(?:(amp|lt|gt|quot|apos|nbsp)|#(\d+|[xX][\da-fA-F]+));/g;

/**
 * Reads the entities that a browser writes when it gives markup back, and numeric ones. It is for
 * text that the browser's own parser will not see, such as an expression.
 */
export function decodeEntities(text: string): string {
  return text.replace(ENTITY, (_, name: string, digits: string) => {
    const code = Number(`0${digits}`);
    return NAMED[name] ?? String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  });
}

/** Where in `text` the character is that has the offset `at` once `text` is decoded. */
export function encodedOffset(text: string, at: number): number {
  if (!text.includes("&")) return at;
  for (const { 0: entity, index } of text.matchAll(ENTITY)) {
    if (index < at) at += entity.length - decodeEntities(entity).length;
  }
  return at;
}
