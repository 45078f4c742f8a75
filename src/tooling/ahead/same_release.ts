import { ownPackage, packageAt } from "../project/own_package.ts";

/**
 * Whether the module at this URL is of the release that is running. Compiled code calls helpers that
 * are no public API, so it fits that release alone.
 */
export function isSameRelease(url: string): boolean {
  return packageAt(url)?.version === ownPackage().version;
}
