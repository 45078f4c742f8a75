import { createRequire } from "node:module";

/** The version of this copy of Mortise. JSR has it in the address, and npm in package.json. */
export function ownVersion(): string {
  const inAddress = /^https?:.*\/@mortise\/core\/([^/]+)\//.exec(import.meta.url)?.[1];
  return inAddress ?? createRequire(import.meta.url)("@mortise/core/package.json").version;
}
