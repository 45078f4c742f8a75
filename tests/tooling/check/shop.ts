import { readFileSync } from "node:fs";
import { join } from "node:path";
import config from "../../../deno.json" with { type: "json" };
import { ROOT } from "../../../tools/build/description.ts";
import { filesIn } from "../../package/support/tarball.ts";
import { nodeApp, TSCONFIG } from "./support.ts";

const SHOP = join(ROOT, "examples/shop");

/** The text of each of the shop's sources, by its path. */
export const SHOP_FILES = Object.fromEntries(
  filesIn(SHOP).filter((path) => /^(src\/|index\.html|server\.ts)/.test(path))
    .map((path) => [path, readFileSync(join(SHOP, path), "utf8")]),
);

/** What the shop imports besides Mortise, as `npm install` takes it. */
const PACKAGES = Object.entries(config.imports)
  .filter(([name]) => Object.values(SHOP_FILES).some((text) => text.includes(`"${name}`)))
  .map(([, specifier]) => specifier.slice("npm:".length));

/** The shop as a Node project. `tsc` takes a JSON file for its value even if it is asked for text. */
export function shopInNode(tool) {
  const asText = (text) => text.replace(/JSON\.parse\(([\w.]+)\)/g, "JSON.parse(String($1))");
  return nodeApp(tool, {
    ...Object.fromEntries(
      Object.entries(SHOP_FILES).map((
        [path, text],
      ) => [path, /json",? /.test(text) ? asText(text) : text]),
    ),
    "tsconfig.json": { compilerOptions: { ...TSCONFIG.compilerOptions, target: "esnext" } },
  }, PACKAGES);
}
