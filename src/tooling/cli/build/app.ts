import { resolve } from "node:path";
import type { Metafile } from "esbuild";
import { escapeHtml } from "../../../server/escape.ts";
import { encodePath } from "../../../server/http.ts";
import { aheadOfTime } from "../../ahead/esbuild_plugin.ts";
import { PASSES } from "../../ahead/run_passes.ts";
import { smallerBuild } from "../../ahead/smaller_build.ts";
import { bundle, writeBundle } from "../../compiler/bundler/production.ts";
import type { Edit } from "../../project/edits.ts";
import type { Draft } from "../../project/output/draft.ts";
import { pageFiles, SRCSET_ITEM } from "../../project/output/shipped.ts";
import { addToHead, entryPointsOf, linkBundles, type Page } from "../../project/page.ts";
import type { Project } from "../../project/project.ts";
import type { LazyChunks } from "./route_chunks.ts";

export interface BundledPage {
  /** The edits that point index.html at what was written. */
  edits: Edit[];
  /** The files whose names hold a hash. */
  hashed: Set<string>;
  lazyChunks: LazyChunks;
}

/** Bundles the page's scripts and style sheets into the draft, and copies its other files. */
export async function bundlePage(
  project: Project,
  page: Page,
  draft: Draft,
  { server, prerender, sourcemap }: { server?: boolean; prerender?: boolean; sourcemap?: boolean },
): Promise<BundledPage> {
  const { entries, base } = page;
  const built = await smallerBuild(PASSES, (passes) =>
    bundle(project, {
      entries,
      entryPoints: entryPointsOf(entries),
      entryNames: "assets/[name]-[hash]",
      chunkNames: "assets/[name]-[hash]",
      publicPath: base,
      sourcemap,
      plugins: [aheadOfTime(project, { passes, rendersPages: server || prerender })],
    }));
  await writeBundle(built, draft);
  const { metafile } = built;
  const { outputs } = metafile;
  const addressOf = (output: string): string => urlOf(pathOf(output), page);
  const { edits, links, bundles } = linkBundles(page, metafile, addressOf);
  const chunks = new Set<string>();
  for (const path of bundles) addStaticImports(path, outputs, chunks);
  // Otherwise the browser learns of each chunk only from the one before it.
  const preloads = [...chunks].map((path) =>
    `<link rel="modulepreload" href="${addressOf(path)}">`
  );
  edits.push(...copyPageFiles(project, page, draft), addToHead(page, links + preloads.join("")));
  const lazyChunks: LazyChunks = new Map();
  for (const [path, { entryPoint }] of Object.entries(outputs)) {
    if (!entryPoint || !path.endsWith(".js") || [...bundles].includes(path)) continue;
    const needed = new Set([path]);
    addStaticImports(path, outputs, needed);
    const missing = [...needed].filter((chunk) => !chunks.has(chunk));
    lazyChunks.set(resolve(project.root, entryPoint), missing.map(addressOf));
  }
  return { edits, hashed: new Set(Object.keys(outputs).map(pathOf)), lazyChunks };
}

function pathOf(output: string): string {
  return output.slice("dist/".length);
}

function addStaticImports(output: string, outputs: Metafile["outputs"], found: Set<string>): void {
  for (const { path, kind, external } of outputs[output].imports) {
    if (kind !== "import-statement" || external || found.has(path)) continue;
    found.add(path);
    addStaticImports(path, outputs, found);
  }
}

/** The address of a file in dist/. */
export function urlOf(path: string, { base }: Page): string {
  return base + encodePath(path);
}

/**
 * Copies the images, icons and classic scripts that the page names. Their URLs are rewritten to
 * start at the site's root, since the page is also served for nested routes.
 */
function copyPageFiles(project: Project, page: Page, draft: Draft): Edit[] {
  const { files, attributes } = pageFiles(project, page);
  draft.copy(files);
  return attributes.flatMap(({ element, name, value, paths }) => {
    function fromRoot(address: string): string {
      const path = paths.get(address);
      return path ? urlOf(path, page) + (address.trim().match(/[?#].*/)?.[0] ?? "") : address;
    }
    const { startOffset: start, endOffset: end } = element.sourceCodeLocation!.attrs![name];
    const next = name === "srcset"
      ? value.replace(SRCSET_ITEM, (_, address, size = "") => fromRoot(address) + size)
      : fromRoot(value);
    return next === value ? [] : { start, end, text: `${name}="${escapeHtml(next)}"` };
  });
}
