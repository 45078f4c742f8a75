// The lean pass decides for each script, and adds a few bytes to each. An app that needs all of `html`
// and of `Component` anyway gets little for them, and only its finished bundle can show that.
import { gzipSync } from "node:zlib";
import type { BuiltFiles } from "../compiler/bundler/production.ts";
import { leaveOutUnused } from "./lean/pass.ts";
import type { Pass } from "./pass.ts";

/** The modules that bring in most of what the lean pass is there to leave out. */
const FULL_VERSIONS = [/core\/component\/component\.[jt]s$/, /core\/template\/plan\.[jt]s$/];

/** Builds with these passes, and again without the lean pass if that may be smaller. */
export async function smallerBuild(
  passes: readonly Pass[],
  build: (passes: readonly Pass[]) => Promise<BuiltFiles>,
): Promise<BuiltFiles> {
  const lean = await build(passes);
  if (!FULL_VERSIONS.every((module) => hasCodeOf(module, lean))) return lean;
  const full = await build(passes.filter((pass) => pass !== leaveOutUnused));
  return gzippedScripts(full) < gzippedScripts(lean) ? full : lean;
}

function hasCodeOf(module: RegExp, { metafile }: BuiltFiles): boolean {
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs))
    .some(([path, { bytesInOutput }]) => bytesInOutput && module.test(path));
}

function gzippedScripts({ files }: BuiltFiles): number {
  return [...files].filter(([path]) => path.endsWith(".js"))
    .reduce((sum, [, content]) => sum + gzipSync(content).length, 0);
}
