/** Drops case, accents and ligatures, so that "cafe" finds "café", and "coeur" finds "cœur". */
export function fold(text: string): string {
  return text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "")
    .replaceAll("œ", "oe").replaceAll("ß", "ss");
}
