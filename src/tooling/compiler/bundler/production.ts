import { join } from "node:path";
import type { BuildOptions, Message, Metafile } from "esbuild";
import { describeMessage, rethrowBuildFailure } from "../../project/errors.ts";
import { loadPeer } from "../../project/peers.ts";
import { pathFrom, type Project } from "../../project/project.ts";
import type { Draft } from "../../project/output/draft.ts";
import { warn } from "../../project/output/report.ts";
import { portableMap } from "../../project/output/source_maps.ts";
import { OUTPUT } from "../../project/layout.ts";
import { type BundleOptions, productionOptions } from "./options.ts";

/** Bundles for a browser into the draft, the folder that will become dist/. The metafile's paths start with `dist/`. */
export async function bundle(
  project: Project,
  draft: Draft,
  options: BundleOptions,
): Promise<Metafile> {
  const outdir = join(project.root, OUTPUT);
  const { files, metafile, warnings } = await runBuild(project, {
    ...productionOptions(project, options),
    splitting: true,
    outdir,
  });
  for (const warning of warnings) warn(describeMessage(warning));
  for (const [path, content] of files) draft.write(path, content);
  return metafile;
}

/** Builds in memory, for an output in dist/. The files are known by their paths from there. */
export async function runBuild(
  project: Project,
  options: BuildOptions,
): Promise<{ files: Map<string, string | Uint8Array>; metafile: Metafile; warnings: Message[] }> {
  const { root } = project;
  const esbuild = await loadPeer("esbuild", project);
  const { outputFiles, metafile, warnings } = await esbuild
    .build({ ...options, write: false, metafile: true }).catch(rethrowBuildFailure);
  const files = new Map(outputFiles.map((file) => [
    pathFrom(join(root, OUTPUT), file.path),
    file.path.endsWith(".map") ? portableMap(file.text, file.path, root) : file.contents,
  ]));
  return { files, metafile, warnings };
}
