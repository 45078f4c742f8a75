import { readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import type { Metafile, PartialMessage, Plugin } from "esbuild";
import { firstMisreadLine } from "../../project/decode.ts";
import { isFile } from "../../project/page.ts";
import type { Project } from "../../project/project.ts";
import { readModule } from "../module.ts";
import { SCRIPT } from "../scripts.ts";
import { assetLoaders } from "./style_sheets.ts";
import { isInstalled } from "../../project/layout.ts";

type Imports = Metafile["inputs"][string]["imports"];

/** The metafile adds these to the path of a file that is imported in two ways. */
const ATTRIBUTES = / with \{.*\}$/;

/** Warns of what esbuild accepts in the project's files, and would go wrong only in the page. */
export function silentFaults({ root }: Project): Plugin {
  const assets = assetLoaders("file");
  return {
    name: "silent-faults",
    setup(build): void {
      build.onEnd(({ metafile }) => ({
        warnings: Object.entries(metafile?.inputs ?? {}).flatMap(([input, facts]) => {
          if (facts.with?.type === "bytes") return [];
          const file = input.replace(ATTRIBUTES, "");
          const isOwnText = !isInstalled(file) && !file.startsWith("../") && !assets[extname(file)];
          if (!isOwnText || !isFile(resolve(root, file))) return [];
          const bytes = readFileSync(resolve(root, file));
          return [...misreadText(file, bytes), ...sheetsWithNoValue(file, bytes, facts.imports)];
        }),
      }));
    },
  };
}

function misreadText(file: string, bytes: Uint8Array): PartialMessage[] {
  const line = firstMisreadLine(bytes);
  const text = "this is not UTF-8 text, so some of its letters are lost; save it as UTF-8";
  return line ? [{ text, location: { file, line } }] : [];
}

/** Other tools give a sheet's text for such an import. esbuild gives an empty object. */
function sheetsWithNoValue(file: string, bytes: Uint8Array, imports: Imports): PartialMessage[] {
  const sheets = imports.filter((one) =>
    one.with?.type !== "text" && /\.s?css(\?.*)?$/.test(one.path.replace(ATTRIBUTES, ""))
  );
  if (!sheets.length || !SCRIPT.test(file)) return [];
  const module = readModule(file, new TextDecoder().decode(bytes));
  return [...module?.imports.values() ?? []]
    .filter(({ name, isText }) => name === "default" && !isText)
    .filter(({ from }) => sheets.some(({ original }) => original === from))
    .map(({ from, place }) => ({
      text: `"${from}" styles the whole page, and its import is an empty object; ` +
        `for its text, import it with { type: "text" }`,
      location: { file, line: place.line },
    }));
}
