import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildFailure, Loader, OnLoadResult, PluginBuild } from "esbuild";
import { errorsOf } from "../../project/errors.ts";
import { isFile, pathFrom, type Project, readUtf8 } from "../../project/project.ts";
import { ASSET_EXTENSIONS, PUBLIC } from "../../project/layout.ts";
import { locate } from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import { Tsconfigs } from "../../project/settings.ts";

/** The place of a fault, as sass gives it. */
interface SassError extends Error {
  sassMessage?: string;
  span?: { url?: URL; start: { line: number; column: number } };
}

/** Gives images, fonts and media to one of esbuild's loaders. */
export function assetLoaders(loader: Loader): Record<string, Loader> {
  // Cameras and Windows write extensions in capitals.
  const extensions = ASSET_EXTENSIONS.flatMap((one) => [one, one.toUpperCase()]);
  return Object.fromEntries(extensions.map((extension) => [`.${extension}`, loader]));
}

/** Any path that does not end in js, ts, jsx or tsx, written for Go, which has no lookbehind. */
const NO_SCRIPT = /([^sx]|[^jt]s|[^s]x)$/;
const SHEET = /\.s?css$/;

/** Has a build load sheets and text imports. esbuild itself would let a wrong encoding pass. */
export function loadSheetsAndTexts(build: PluginBuild, project: Project, minify: boolean): void {
  resolveSiteAddresses(build, project);
  build.onLoad({ filter: NO_SCRIPT, namespace: "file" }, ({ path, with: { type } }) => {
    if (type === "text") return loadText(path, project, minify);
    return SHEET.test(path) ? loadSheet(path, project) : undefined;
  });
}

/** What a file gives when it is imported `with { type: "text" }`, and the files that went into it. */
export async function loadText(
  path: string,
  project: Project,
  minify = false,
): Promise<OnLoadResult> {
  if (!SHEET.test(path)) {
    return { contents: readUtf8(path, project.root), loader: "text", watchFiles: [path] };
  }
  const sheet = await loadSheet(path, project);
  return sheet.errors ? sheet : await asText(path, sheet, project, minify);
}

/** Reads a `.css` file, or compiles a `.scss` file. */
async function loadSheet(path: string, project: Project): Promise<OnLoadResult> {
  return path.endsWith(".scss") ? await compileSass(path, project) : readSheet(path, project);
}

function readSheet(path: string, { root }: Project): OnLoadResult {
  try {
    return { contents: readUtf8(path, root), loader: "css", watchFiles: [path] };
  } catch (error) {
    return { errors: errorsOf(error), watchFiles: [path] };
  }
}

/** An address from the site's root is left as it is, unless only the project has such a file. */
function resolveSiteAddresses(build: PluginBuild, project: Project): void {
  const { root } = project;
  build.onResolve({ filter: /^\// }, ({ path, kind }) => {
    if (kind !== "url-token" && kind !== "import-rule") return;
    const found = locate(path, { base: "/" }, project);
    const isOwn = found && !found.isPublic && isFile(found.file) &&
      !isFile(join(root, PUBLIC, pathFrom(root, found.file)));
    return isOwn ? build.resolve(`.${path}`, { kind, resolveDir: root }) : { external: true };
  });
}

async function compileSass(path: string, project: Project): Promise<OnLoadResult> {
  try {
    const sass = await loadPeer("sass", project);
    const { css, loadedUrls } = sass.compile(path, { charset: false });
    const watchFiles = loadedUrls.map((url) => fileURLToPath(url.href));
    return { contents: css, loader: "css", watchFiles };
  } catch (error) {
    const { message, sassMessage, span } = error as SassError;
    if (!span?.url) return { errors: [{ text: message }], watchFiles: [path] };
    const file = fileURLToPath(span.url.href);
    const { line, column } = span.start;
    const location = { file: pathFrom(project.root, file), line: line + 1, column };
    const text = sassMessage?.replace(
      /^Invalid UTF-8\.$/,
      "this is not UTF-8 text; save it as UTF-8",
    );
    return { errors: [{ text, location }], watchFiles: [path, file] };
  }
}

/** A component's sheet has no address of its own, so its `@import`s and `url()`s are inlined. */
async function asText(
  path: string,
  { contents, watchFiles = [] }: OnLoadResult,
  project: Project,
  minify: boolean,
): Promise<OnLoadResult> {
  const { root } = project;
  const css = String(contents);
  const esbuild = await loadPeer("esbuild", project);
  try {
    if (!/url\(|@import/i.test(css)) {
      const sourcefile = pathFrom(root, path);
      const { code, warnings } = await esbuild.transform(css, {
        loader: "css",
        minify,
        sourcefile,
      });
      return { contents: minify ? code.trim() : css, loader: "text", warnings, watchFiles };
    }
    const { outputFiles, metafile, warnings } = await esbuild.build({
      absWorkingDir: root,
      tsconfig: project.denoConfig ? undefined : new Tsconfigs(root).main,
      stdin: { contents: css, loader: "css", resolveDir: dirname(path), sourcefile: path },
      bundle: true,
      minify,
      write: false,
      metafile: true,
      logLevel: "silent",
      loader: assetLoaders("dataurl"),
      plugins: [{
        name: "inner-sheets",
        setup(build): void {
          resolveSiteAddresses(build, project);
          build.onLoad({ filter: /\.css$/ }, ({ path }) => readSheet(path, project));
        },
      }],
    });
    watchFiles.push(...Object.keys(metafile.inputs).map((input) => resolve(root, input)));
    return { contents: outputFiles[0].text.trim(), loader: "text", warnings, watchFiles };
  } catch (error) {
    const { errors } = error as BuildFailure;
    if (!errors) throw error;
    return { errors, watchFiles };
  }
}
