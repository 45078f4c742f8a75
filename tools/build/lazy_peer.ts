import type { Description, OptionalPeer } from "./description.ts";

/**
 * The code of a module that loads an optional peer when asked, and synchronously. It has no import
 * for a bundler to follow, so a browser bundle needs neither the peer nor Node's modules.
 */
export function lazyPeerModule(pkg: Description, peer: OptionalPeer): string {
  const name = JSON.stringify(peer.name);
  const missing = `${pkg.name} needs ${peer.name} ${peer.neededFor}. ` +
    `Install it: npm install --save-dev ${peer.name}`;
  const unsupported = `${pkg.name} cannot load ${peer.name} ${peer.neededFor}: ` +
    `this runtime has no process.getBuiltinModule. Use Node 20.19, 22.12 or later, or Deno`;
  return `export function ${peer.loader}() {
  const loader = globalThis.process?.getBuiltinModule?.("node:module");
  if (!loader) throw new Error(${JSON.stringify(unsupported)});
  const load = loader.createRequire(import.meta.url);
  // Resolved first, so that a fault inside the package is not taken for its absence.
  try {
    load.resolve(${name});
  } catch (cause) {
    throw new Error(${JSON.stringify(missing)}, { cause });
  }
  return load(${name});
}
`;
}
