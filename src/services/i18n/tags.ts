const RIGHT_TO_LEFT = /^(Adlm|Arab|Aran|Hebr|Mand|Nkoo|Rohg|Samr|Syrc|Thaa|Yezi)$/;

/** The language and the script that a tag implies: `zh-TW` is `zh` in `Hant`. */
function writingOf(tag: string): [language: string, script: string] {
  const { language, script = "" } = new Intl.Locale(tag).maximize();
  return [language, script];
}

/** By the script, since not every browser has `Intl.Locale`'s text info. */
export function directionOf(tag: string): string {
  return RIGHT_TO_LEFT.test(writingOf(tag)[1]) ? "rtl" : "ltr";
}

/** Those of `known` that can stand in for `tag`: itself and its shorter forms, else a sibling region. */
export function standInsFor(tag: string, known: string[]): string[] {
  const shorter = known.filter((other) => `${tag}-`.startsWith(`${other}-`))
    .sort((a, b) => b.length - a.length);
  const isSibling = (other: string): boolean => `${writingOf(other)}` === `${writingOf(tag)}`;
  // `zh-Hant` suits a reader of `zh-TW` better than `zh`, which is in another script.
  const sibling = shorter.some(isSibling) ? undefined : known.find(isSibling);
  return sibling ? [sibling, ...shorter] : shorter;
}
