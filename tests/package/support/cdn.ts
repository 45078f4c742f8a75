// What a CDN serves of the packed package and of lit-html, for `serveFiles`.
import { join } from "node:path";
import { MORTISE } from "../../../build_npm.ts";
import { ROOT } from "../../../tools/build/description.ts";
import { filesIn, packed } from "./tarball.ts";

export const DIST = `/npm/${MORTISE.name}@${MORTISE.version}/dist`;

function served(folder, address, pattern) {
  return filesIn(folder).filter((path) => pattern.test(path))
    .map((path) => [`${address}/${path}`, Deno.readTextFileSync(join(folder, path))]);
}

export const cdnFiles = Object.fromEntries([
  ...served(join((await packed()).folder, "dist"), DIST, /./),
  ...served(
    join(ROOT, "node_modules/lit-html"),
    MORTISE.imports["lit-html"].replace("npm:", "/npm/"),
    /^(directives\/)?[\w-]+\.js$/,
  ),
]);

/** The names of the files that a file of dist/ imports. */
export function importsOf(name) {
  const imports = cdnFiles[`${DIST}/${name}`].matchAll(/(?:from|import)"\.\/([\w.-]+)"/g);
  return [...new Set([...imports].map(([, name]) => name))];
}
