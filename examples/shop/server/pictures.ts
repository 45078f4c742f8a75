import { Injectable } from "@mortise/core";
import { picturePath } from "../common/pictures.ts";
import { readPackageJson } from "./package_files.ts";

interface IconSet {
  width: number;
  height: number;
  icons: Record<string, { body: string }>;
}

async function load(): Promise<Map<string, string>> {
  const [names, { width, height, icons }] = await Promise.all([
    readPackageJson<Record<string, string>>("@iconify-json/twemoji/chars.json"),
    readPackageJson<IconSet>("@iconify-json/twemoji/icons.json"),
  ]);
  const start = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}">`;
  const pictures = new Map<string, string>();
  for (const [codes, name] of Object.entries(names)) {
    const glyph = String.fromCodePoint(...codes.split("-").map((code) => parseInt(code, 16)));
    if (icons[name]) pictures.set(picturePath(glyph), `${start}${icons[name].body}</svg>`);
  }
  return pictures;
}

/** Reads Twemoji, so that no picture depends on the fonts of the shopper's device. */
@Injectable()
export class Pictures {
  #byPath = load();

  /** The SVG document for a path that `picturePath` gave. */
  async at(path: string): Promise<string | undefined> {
    return (await this.#byPath).get(path);
  }
}
