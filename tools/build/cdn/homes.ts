// Which CDN file each module of the source goes into.
import type { OutputChunk, RollupBuild } from "rollup";

/** The file for the small helpers of several add-ons. No page names it. */
const SHARED = "mortise.shared";

/** A helper is shorter than this, in characters before minifying. */
const HELPER_LENGTH = 2000;

/**
 * Gives each module to the first of the entries that needs it. The exception is a small helper of
 * several add-ons, since one add-on would then fetch all of another for a few lines.
 *
 * @param names The core's entry, and then the add-ons'.
 */
export async function homesOfModules(
  build: RollupBuild,
  names: string[],
): Promise<Map<string, string>> {
  // Left to itself, Rollup makes one chunk for each set of entries that have modules in common.
  const chunks = (await build.generate({})).output.filter((file) => file.type === "chunk");
  const withImports = ({ fileName, imports }: OutputChunk) =>
    chunks.filter((chunk) => [fileName, ...imports].includes(chunk.fileName));
  const needs = names.map((name) => withImports(chunks.find((c) => c.facadeModuleId === name)!));
  const [core] = needs;
  const isSmall = ({ modules }: OutputChunk) =>
    Object.values(modules).every(({ renderedLength }) => renderedLength < HELPER_LENGTH);

  function homeOf(chunk: OutputChunk): string | undefined {
    const users = names.filter((_, at) => needs[at].includes(chunk));
    const isHelper = users.length > 1 && !core.includes(chunk) &&
      withImports(chunk).every((one) => core.includes(one) || isSmall(one));
    return isHelper ? SHARED : users[0];
  }

  return new Map(chunks.flatMap((chunk) => {
    const home = homeOf(chunk);
    return home ? chunk.moduleIds.map((id) => [id, home] as const) : [];
  }));
}
