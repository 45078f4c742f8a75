import { basename } from "node:path";
import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import { type Module, readModule } from "../compiler/module.ts";
import { isInstalled, SCRIPT } from "../project/layout.ts";
import { edited } from "../project/edits.ts";
import { compileDecorators } from "./decorators/pass.ts";
import { jsxPass } from "./jsx/pass.ts";
import { leaveOutUnused } from "./lean/pass.ts";
import type { Bundler, Pass, PassInput } from "./pass.ts";
import { compileViews } from "./views/pass.ts";

/**
 * In order. One that writes `html` templates goes before one that reads them, and the others have to
 * see the decorators as they were written.
 */
export const PASSES: readonly Pass[] = [compileViews, jsxPass, leaveOutUnused, compileDecorators];

/**
 * For a library's files that have Mortise inside. A server renders their components from the library's
 * other modules, so their templates have to stay as they are in those.
 */
export const SELF_CONTAINED_PASSES: readonly Pass[] = [leaveOutUnused, compileDecorators];

export interface CompiledScript {
  code: string;
  /** From the code back to the source, as JSON. */
  map: string;
}

/** Whether the passes are for this file. A package's code is left as its author has tested it. */
export function isOwnScript(path: string): boolean {
  return SCRIPT.test(path) && !isInstalled(path);
}

/** Runs each pass on what the one before has made. Gives nothing if none has changed the script. */
export async function runPasses(
  path: string,
  source: string,
  bundler: Bundler,
  passes: readonly Pass[] = PASSES,
): Promise<CompiledScript | undefined> {
  const options = { source: encodeURIComponent(basename(path)), includeContent: true };
  const maps: SourceMapInput[] = [];
  let script = scriptOf(path, source);
  for (const pass of passes) {
    const edits = await pass(script, bundler);
    if (!edits.length) continue;
    const result = edited(script.source, edits);
    maps.unshift({ version: 3, ...result.generateDecodedMap({ ...options, hires: "boundary" }) });
    script = scriptOf(path, result.toString());
  }
  if (!maps.length) return;
  return { code: script.source, map: remapping(maps, () => null).toString() };
}

function scriptOf(path: string, source: string): PassInput {
  let module: Module | undefined;
  return { path, source, read: () => module ??= readModule(path, source) };
}
