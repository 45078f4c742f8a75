import { join } from "node:path";
import { builtPath, type Description, ROOT } from "./description.ts";

/** The package.json of a built package that lies in the folder `base`. */
export function manifest(pkg: Description, base = "./"): Record<string, unknown> {
  const built = (source: string, extension?: string) =>
    base + builtPath(source, extension).slice("./".length);
  const entry = (source: string) => ({ types: built(source, ".d.ts"), default: built(source) });
  const peers = [...pkg.optionalPeers.map((peer) => peer.name), ...pkg.importedPeers];
  const { shared = [] } = pkg;
  const own = Object.values(pkg.dependencies).flat().filter((name) => !shared.includes(name));
  return {
    name: pkg.name,
    version: pkg.version,
    description: pkg.description,
    keywords: pkg.keywords,
    license: pkg.license,
    type: "module",
    // Optional peers are loaded with require(), and older versions cannot require an ES module.
    engines: { node: "^20.19.0 || >=22.12.0" },
    exports: {
      ...Object.fromEntries(
        Object.entries(pkg.exports).map(([subpath, source]) => [subpath, entry(source)]),
      ),
      "./package.json": "./package.json",
    },
    bin: Object.fromEntries(
      Object.entries(pkg.bin).map(([name, source]) => [name, built(source).slice("./".length)]),
    ),
    files: [`${base}esm`, `${base}dist`].map((path) => path.slice("./".length)),
    sideEffects: pkg.sideEffects.map((source) => built(source)),
    dependencies: versions(pkg, own.sort()),
    peerDependencies: versions(pkg, [...shared, ...peers]),
    peerDependenciesMeta: Object.fromEntries(peers.map((name) => [name, { optional: true }])),
  };
}

/** The generated fields of the root package.json, which is what an install from git gets. */
export function rootManifest(pkg: Description): Record<string, unknown> {
  const fields = manifest(pkg, "./npm/");
  return {
    ...fields,
    // Bundlers apply this list to every file of the checkout. Without the folders, they would drop
    // an example's `import "./my_component.ts"`.
    sideEffects: [
      ...fields.sideEffects as string[],
      ...pkg.sideEffects,
      "./bench/**",
      "./examples/**",
      "./tests/**",
    ],
  };
}

/** Rewrites the generated fields of the root package.json, and keeps the others. */
export async function updateRootManifest(pkg: Description): Promise<void> {
  const path = join(ROOT, "package.json");
  await writeJson(path, { ...JSON.parse(await Deno.readTextFile(path)), ...rootManifest(pkg) });
}

/** Writes JSON as npm does. */
export function writeJson(path: string, value: unknown): Promise<void> {
  return Deno.writeTextFile(path, `${JSON.stringify(value, null, 2)}\n`);
}

function versions(pkg: Description, names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => {
    const prefix = `npm:${name}@`;
    if (!pkg.imports[name]?.startsWith(prefix)) {
      throw new Error(`deno.json gives ${name} no version; add "${name}": "${prefix}…" to imports`);
    }
    return [name, pkg.imports[name].slice(prefix.length)];
  }));
}
