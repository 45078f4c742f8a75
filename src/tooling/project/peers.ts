import { createRequire } from "node:module";
import { join } from "node:path";
import { CliError } from "./errors.ts";
import { IS_DENO, type Project } from "./project.ts";

/**
 * The packages that the command loads when it needs them, and the npm package's optional peers.
 * No import names them, so neither npm nor Deno fetches them for an app that only uses mod.ts.
 */
export const PEERS = {
  esbuild: { range: "^0.28.2", neededFor: "to build and to serve" },
  parse5: { range: "^8.1.1", neededFor: "to read index.html" },
  sass: { range: "^2.0.0 || ^1.80.0", neededFor: "to compile .scss files" },
  "workbox-build": { range: "^7.4.1", neededFor: "for --pwa" },
} as const;

/** For a Deno library's declarations. It is no peer, since a Node project may have any version. */
export const CALLABLE_TYPESCRIPT = "^5.9.0";

/** What we use of each. */
export interface Peers {
  esbuild: typeof import("esbuild");
  parse5: typeof import("parse5");
  sass: { compile(path: string, options: object): { css: string; loadedUrls: URL[] } };
  "workbox-build": {
    getManifest(options: object): Promise<
      { manifestEntries: { url: string; revision: string }[]; warnings: string[] }
    >;
    copyWorkboxLibraries(folder: string): Promise<string>;
  };
}

/**
 * Imports from a module of its own. Inside an npm package Deno fetches nothing, and `deno pack`
 * takes the `npm:` off a specifier that it sees in an `import()`.
 */
export async function importByDeno(specifier: string): Promise<unknown> {
  const code = `export * as peer from ${JSON.stringify(specifier)}`;
  const body = `javascript,${encodeURIComponent(code)}`;
  // `deno publish` warns of a computed specifier, unless its fixed start ends in a slash.
  return (await import(`data:text/${body}`)).peer;
}

/** Loads the project's copy of a peer, or else the one beside Mortise. Deno first tries to fetch it. */
export async function loadPeer<Name extends keyof Peers>(
  name: Name,
  { root }: Project,
): Promise<Peers[Name]> {
  const { range, neededFor } = PEERS[name];
  let cause: unknown;
  if (IS_DENO) {
    // An `npm:` specifier takes one range at a time.
    for (const versions of range.split(" || ")) {
      try {
        return await importByDeno(`npm:/${name}@${versions}`) as Peers[Name];
      } catch (error) {
        cause = error;
      }
    }
  }
  // Under Deno too, which fetches nothing for a project that has a package.json.
  const places = [join(root, "package.json"), import.meta.url];
  for (const place of places.filter((place) => !/^https?:/.test(place))) {
    const load = createRequire(place);
    // Resolved first, so that a fault inside the package is not taken for its absence.
    try {
      load.resolve(name);
    } catch (error) {
      cause ??= error;
      continue;
    }
    return load(name);
  }
  const command = IS_DENO ? `deno add --dev npm:${name}` : `npm install --save-dev ${name}`;
  throw new CliError(`${name} is needed ${neededFor}. Install it: ${command}`, { cause });
}
