import type { Edit } from "../../project/edits.ts";
import { AddedImport } from "../generated.ts";
import type { Bundler, PassInput } from "../pass.ts";
import { ViewCalls } from "./find.ts";

/** With or without `jsr:` or `npm:` and a version. */
const VIEW_ENTRY = /@mortise\/core(@[^/"']+)?\/view\b(?!\/)/;

/** Turns each `view` whose markup is constant into `html` templates and plain functions. */
export async function compileViews(script: PassInput, bundler: Bundler): Promise<Edit[]> {
  const module = VIEW_ENTRY.test(script.source) ? script.read() : undefined;
  const entry = module && [...module.imports.values()].find(({ from }) => VIEW_ENTRY.test(from));
  const found = entry && new ViewCalls(script.path, module, entry.from);
  if (!entry || !found?.calls.length) return [];
  // Spelled as the script spells `/view`, so that both lead to one copy of Mortise.
  const from = `${entry.from}/compiled`;
  if (!await bundler.mayImport(from)) return [];
  // A project with no view is spared the loading of their compiler.
  const { compileCalls } = await import("./compile.ts");
  const helpers = new AddedImport(script.source, from, "view$");
  const edits = await compileCalls(found, helpers, bundler);
  if (!edits.length) return [];
  // Beside `/view`, so that in a circle of imports it is ready as early as that was.
  const { start } = entry.place;
  return [{ start, end: start, text: helpers.statement }, ...edits];
}

/**
 * Finds the same mistakes, and changes nothing. It is for a library, which has to run with whichever
 * release of Mortise its user has.
 */
export async function checkViews(script: PassInput, bundler: Bundler): Promise<Edit[]> {
  await compileViews(script, { ...bundler, mayImport: () => Promise.resolve(true) });
  return [];
}
