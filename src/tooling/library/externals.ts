// What a library's modules import, and do not hold.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "esbuild";
import { isMortise, packageAround, readPackageJson } from "../check/sources/resolve.ts";
import { NAME } from "../project/own_package.ts";

/** A specifier as npm has it: without Deno's `npm:` or `jsr:`, and without a version. */
export function packageSpecifier(specifier: string): string {
  if (isMortise(specifier)) {
    const subpath = /core(?:@[^/]*)?(\/(?:ui|view|server|testing|jsx-runtime|jsx-dev-runtime))$/;
    return NAME + (subpath.exec(specifier)?.[1] ?? "");
  }
  return specifier.replace(/^npm:\/?((?:@[^/]+\/)?[^/@]+)(?:@[^/]*)?/, "$1");
}

/** Leaves out Mortise, and what package.json has its users install. */
export function externals(root: string): Plugin {
  const { dependencies, peerDependencies, optionalDependencies } = readPackageJson(
    packageAround(root),
  );
  const names = [
    NAME,
    ...Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies }),
  ];
  return {
    name: "externals",
    setup(build): void {
      build.onResolve({ filter: /^[^./]/ }, ({ path, kind, with: { type } }) => {
        const specifier = packageSpecifier(path);
        // Not every bundler imports text, and no server imports a style sheet.
        const isCode = !type && /^(import-statement|dynamic-import)$/.test(kind) &&
          !/\.s?css$/.test(path);
        const isListed = names.some((name) => `${specifier}/`.startsWith(`${name}/`));
        return isCode && isListed ? { path: specifier, external: true } : undefined;
      });
    },
  };
}

/** lit-html's build for Node is its build for browsers, but that it loads with no `document`. */
export function litWithoutDom(): Plugin {
  return {
    name: "lit-without-dom",
    setup(build): void {
      build.onLoad({ filter: /[\\/]lit-html([\\/]\d[^\\/]*)?[\\/]lit-html\.js$/ }, ({ path }) => ({
        contents: readFileSync(join(dirname(path), "node/lit-html.js")),
      }));
    },
  };
}
