import { join } from "node:path";
import type { BuildOptions, Metafile, Plugin } from "esbuild";
import { esbuildOptions } from "./options.ts";
import { describeMessage, rethrowBuildFailure } from "../../project/errors.ts";
import type { Entry } from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import { pathFrom, type Project } from "../../project/project.ts";
import type { Draft } from "../../project/output/draft.ts";
import { warn } from "../../project/output/report.ts";
import { OUTPUT } from "../../project/layout.ts";

/** esbuild's options, with plugins that go ahead of the shared ones. */
export type BundleOptions = BuildOptions & { entries?: readonly Entry[]; plugins?: Plugin[] };

/** The options of a build for production, whether it is to run in a browser or in a worker. */
export function productionOptions(
  project: Project,
  { entries, plugins, ...options }: BundleOptions,
): BuildOptions {
  const shared = esbuildOptions(project, { minify: true, entries, plugins });
  return {
    ...shared,
    assetNames: "assets/[name]-[hash]",
    ...options,
    define: { ...shared.define, "process.env.NODE_ENV": '"production"', ...options.define },
  };
}

/** Bundles for a browser into the draft. The metafile's paths start with `dist/`. */
export async function bundle(
  project: Project,
  draft: Draft,
  options: BundleOptions,
): Promise<Metafile> {
  const esbuild = await loadPeer("esbuild", project);
  const outdir = join(project.root, OUTPUT);
  const { outputFiles, metafile, warnings } = await esbuild.build({
    ...productionOptions(project, options),
    splitting: true,
    outdir,
    write: false,
    metafile: true,
  }).catch(rethrowBuildFailure);
  for (const warning of warnings) warn(describeMessage(warning));
  for (const { path, contents } of outputFiles) draft.write(pathFrom(outdir, path), contents);
  return metafile;
}
