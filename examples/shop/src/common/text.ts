/** Drops case, accents and ligatures, so that "cafe" finds "café", and "coeur" finds "cœur". */
export function fold(text: string): string {
  return text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "")
    .replaceAll("œ", "oe").replaceAll("ß", "ss");
}

/** The same emoji may be written with or without a variation selector. */
export function bare(glyph: string): string {
  return glyph.replaceAll("\uFE0F", "");
}
