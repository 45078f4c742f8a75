// As text, since the type checker would work through all 10 MB of a JSON import.
import chars from "@iconify-json/twemoji/chars.json" with { type: "text" };
import iconSet from "@iconify-json/twemoji/icons.json" with { type: "text" };
import { picturePath } from "../common/pictures.ts";

interface IconSet {
  width: number;
  height: number;
  icons: Record<string, { body: string }>;
}

function load(): Map<string, string> {
  const names: Record<string, string> = JSON.parse(chars);
  const { width, height, icons }: IconSet = JSON.parse(iconSet);
  const start = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}">`;
  const pictures = new Map<string, string>();
  for (const [codes, name] of Object.entries(names)) {
    const glyph = String.fromCodePoint(...codes.split("-").map((code) => parseInt(code, 16)));
    if (icons[name]) pictures.set(picturePath(glyph), `${start}${icons[name].body}</svg>`);
  }
  return pictures;
}

/** Reads Twemoji, so that no picture depends on the fonts of the shopper's device. */
export class Pictures {
  #byPath = load();

  /** The SVG document for a path that `picturePath` gave. */
  at(path: string): string | undefined {
    return this.#byPath.get(path);
  }
}
