import { fileURLToPath } from "node:url";

/** The checkout. Paths in a description are relative to it, and start with `./`. */
export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));

/** A package that only some users need, and that one module of the source imports. */
export interface OptionalPeer {
  /** Its name on npm. */
  name: string;
  /** The one module that imports it. The npm package gets a lazy module in its place. */
  module: string;
  /** That module's only export: a function that returns the peer's exports. */
  loader: string;
  /** Completes the error "Install <name> …". */
  neededFor: string;
}

/** All that the builders know of a package. */
export interface Description {
  name: string;
  version: string;
  license: string;
  description: string;
  keywords: string[];
  /** Source files by subpath, as in deno.json. */
  exports: Record<string, string>;
  /** Source files by the name of their command. */
  bin: Record<string, string>;
  /** deno.json's import map, which gives each dependency and peer its version. */
  imports: Record<string, string>;
  /** By what needs them: the main entry, `/view`, or only the command and the Vite plugin. */
  dependencies: Record<"core" | "view" | "tools", string[]>;
  /** Those of the dependencies that an app must share with us, and so are peers, though not optional. */
  shared?: string[];
  optionalPeers: OptionalPeer[];
  /** Optional peers that the source loads by `import()`, with an error of its own. */
  importedPeers: string[];
  /** The source files that a bundler must keep even if nothing that they export is used. */
  sideEffects: string[];
  /** The global that the IIFE defines. */
  globalName: string;
}

/** Where a source file ends up in the package, whichever builder ran. */
export function builtPath(source: string, extension = ".js"): string {
  return source.replace(/^\.\//, "./esm/").replace(/\.tsx?$/, extension);
}
