import { NAME, ownPackage, packageAt } from "./own_package.ts";

/**
 * Says what is wrong if the project's Mortise, a module of which is at `url`, is not the release
 * that is running. The tools write code that calls what is no public API, and fits one release.
 */
export function releaseMismatch(url: string): string | undefined {
  const [theirs, ours] = [packageAt(url)?.version, ownPackage().version];
  if (!theirs || theirs === ours) return;
  return `The project has ${NAME} ${theirs}, but the tool that is running is of ${ours}; ` +
    `run the project's own, as by "npx mortise" or "deno run -A ${NAME}/cli", or install ${ours}`;
}
