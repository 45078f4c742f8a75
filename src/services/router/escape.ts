/** Percent-encodes any text. Half a surrogate pair has no UTF-8, so it is written as `%uD83D`. */
export function encode(text: string): string {
  return text.replace(/[^\w.~!()-]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    // A URL parser would encode the quote itself, and a star would read as a wildcard.
    if (/['*]/.test(character)) return `%${code}`;
    return /\p{Cs}/u.test(character) ? `%u${code}` : encodeURIComponent(character);
  });
}

/** Undoes {@linkcode encode}. An escape that is malformed stays as it is. */
export function decode(text: string): string {
  return text.replace(/%u(D[\dA-F]{3})|(?:%[\dA-F]{2})+/gi, (escaped, surrogate?: string) => {
    try {
      return surrogate ? String.fromCharCode(parseInt(surrogate, 16)) : decodeURIComponent(escaped);
    } catch {
      return escaped;
    }
  });
}

/**
 * Encodes any text as one segment of a path. Browsers resolve `.` and `..` even when encoded, an
 * empty segment gets lost, and `-` is `urlCodec`'s empty field, so these get a tilde in front.
 */
export function encodeSegment(text: string): string {
  return encode(/^~*(\.{0,2}|-)$/.test(text) ? `~${text}` : text);
}

/** Undoes {@linkcode encodeSegment}. */
export function decodeSegment(segment: string): string {
  return decode(segment).replace(/^~(?=~*(\.{0,2}|-)$)/, "");
}

/** The segments of a path, still encoded. Extra slashes do not count. */
export function segmentsOf(path: string): string[] {
  return path.split("/").filter(Boolean);
}

/** A URL or an address, up to its `#`. */
export function withoutFragment(url: string): string {
  return url.split("#")[0];
}

/** An address in three parts. The query keeps its `?`, and the fragment its `#`. */
export function partsOf(address: string): [path: string, search: string, hash: string] {
  return /^([^?#]*)([^#]*)([^]*)/.exec(address)!.slice(1) as [string, string, string];
}

/** The decoded text after an address's `#`. */
export function fragmentOf(address: string): string {
  return decode(partsOf(address)[2].slice(1));
}
