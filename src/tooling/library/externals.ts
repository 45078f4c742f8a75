// Which packages a library's modules leave as imports, and do not bundle.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "esbuild";
import { dependenciesOf, packageAround, withoutNpm } from "../check/sources/resolve.ts";
import { isMortise } from "../compiler/imports.ts";
import { NAME } from "../project/own_package.ts";

/** A specifier as npm has it: without Deno's `npm:` or `jsr:`, and without a version. */
export function packageSpecifier(specifier: string): string {
  if (isMortise(specifier)) {
    const subpath = /core(?:@[^/]*)?(\/(?:ui|view|server|testing|jsx-runtime|jsx-dev-runtime))$/;
    return NAME + (subpath.exec(specifier)?.[1] ?? "");
  }
  return withoutNpm(specifier);
}

/** Gives a test of whether a library's users have a package: Mortise, or what package.json lists. */
export function listedIn(root: string): (specifier: string) => boolean {
  const names = [NAME, ...dependenciesOf(packageAround(root))];
  return (specifier) =>
    specifier.startsWith("node:") || names.some((name) => `${specifier}/`.startsWith(`${name}/`));
}

/** Leaves out of the modules what their users have. */
export function externals(root: string): Plugin {
  const isListed = listedIn(root);
  return {
    name: "externals",
    setup(build): void {
      build.onResolve({ filter: /^[^./]/ }, ({ path, kind, with: { type } }) => {
        const specifier = packageSpecifier(path);
        // Not every bundler imports text, and no server imports a style sheet.
        const isCode = !type && /^(import-statement|dynamic-import)$/.test(kind) &&
          !/\.s?css$/.test(path);
        return isCode && isListed(specifier) ? { path: specifier, external: true } : undefined;
      });
    },
  };
}

/** Takes lit-html's build for Node, which differs only in that it loads with no `document`. */
export const LIT_WITHOUT_DOM: Plugin = {
  name: "lit-without-dom",
  setup(build): void {
    build.onLoad({ filter: /[\\/]lit-html([\\/]\d[^\\/]*)?[\\/]lit-html\.js$/ }, ({ path }) => ({
      contents: readFileSync(join(dirname(path), "node/lit-html.js")),
    }));
  },
};
