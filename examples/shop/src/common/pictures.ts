import { bare } from "./text.ts";

/** Where the server has the picture of an emoji. Baskets and orders store only the emoji. */
export function picturePath(glyph: string): string {
  const codes = Array.from(bare(glyph), (character) => character.codePointAt(0)!.toString(16));
  return `/pictures/${codes.join("-")}.svg`;
}
