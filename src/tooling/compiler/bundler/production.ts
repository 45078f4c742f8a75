import { join } from "node:path";
import type { BuildOptions, Message, Metafile } from "esbuild";
import { describeMessage, rethrowBuildFailure } from "../../project/errors.ts";
import { loadPeer } from "../../project/peers.ts";
import { pathFrom, type Project } from "../../project/project.ts";
import type { Draft } from "../../project/output/draft.ts";
import { warn } from "../../project/output/report.ts";
import { MAP_LINK, portableMap } from "../../project/output/source_maps.ts";
import { OUTPUT } from "../../project/layout.ts";
import { MINIFIER, minifyAgain } from "./minify.ts";
import { type BundleOptions, productionOptions } from "./options.ts";

/** What esbuild has built for dist/. */
export interface BuiltFiles {
  /** By their paths in dist/. */
  files: Map<string, string | Uint8Array>;
  /** Its paths start with `dist/`. */
  metafile: Metafile;
  warnings: Message[];
  /** Whether the scripts have yet to go through the second minifier. */
  needsMinifying?: boolean;
}

/** The banner puts the second minifier into each hash, and that minifier takes the banner out. */
const FOR_SECOND_MINIFIER: BuildOptions = {
  banner: { js: `/* ${MINIFIER} */` },
  legalComments: "external",
};

/** Bundles for a browser, in memory. */
export async function bundle(project: Project, options: BundleOptions): Promise<BuiltFiles> {
  const { minify: needsMinifying = true } = options;
  const built = await runBuild(project, {
    ...productionOptions(project, options),
    ...needsMinifying && FOR_SECOND_MINIFIER,
    splitting: true,
    outdir: join(project.root, OUTPUT),
  });
  return { ...built, needsMinifying };
}

/** Finishes a bundle, and writes it into the draft, the folder that will become dist/. */
export async function writeBundle(built: BuiltFiles, draft: Draft): Promise<void> {
  for (const warning of built.warnings) warn(describeMessage(warning));
  if (built.needsMinifying) await minifyScripts(built.files);
  for (const [path, content] of built.files) draft.write(path, content);
}

async function minifyScripts(files: BuiltFiles["files"]): Promise<void> {
  for (const [path, content] of files) {
    if (!path.endsWith(".js")) continue;
    const script = new TextDecoder().decode(content as Uint8Array);
    const given = files.get(`${path}.map`) as string | undefined;
    const linkAt = given ? script.lastIndexOf(`//# ${MAP_LINK}=`) : script.length;
    const smaller = await minifyAgain(path, script.slice(0, linkAt), given);
    if (smaller) files.set(path, `${smaller.code}\n${script.slice(linkAt)}`);
    if (smaller?.map) files.set(`${path}.map`, smaller.map);
  }
}

/** Builds in memory, for an output in dist/. */
export async function runBuild(
  project: Project,
  options: BuildOptions,
): Promise<BuiltFiles> {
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
