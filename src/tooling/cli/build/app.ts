import type { Metafile } from "esbuild";
import type { Edit } from "../../project/edits.ts";
import { addToHead, entryPointsOf, outputOf, type Page, pointAt } from "../../project/page.ts";
import type { Project } from "../../project/project.ts";
import { bundle } from "../../compiler/bundler/production.ts";
import type { Draft } from "../../project/output/draft.ts";
import { keepPageFiles, urlOf, warnOfFilesLeftOut } from "./page_files.ts";

/** Writes all that the page needs, and returns the edits that make the page use it. */
export async function bundlePage(project: Project, page: Page, draft: Draft): Promise<Edit[]> {
  const { entries, base } = page;
  const metafile = await bundle(project, draft, {
    entries,
    entryPoints: entryPointsOf(entries),
    entryNames: "assets/[name]-[hash]",
    chunkNames: "assets/[name]-[hash]",
    publicPath: base,
  });
  const { outputs } = metafile;
  const addressOf = (output: string): string => urlOf(output.slice("dist/".length), page);
  const sheets = new Set<string>();
  const imports = new Set<string>();
  const edits = entries.map((entry) => {
    const output = outputOf(entry, metafile);
    const { cssBundle } = outputs[output];
    if (cssBundle) sheets.add(cssBundle);
    addStaticImports(output, outputs, imports);
    return pointAt(entry, addressOf(output));
  });
  const links = [
    ...[...sheets].map((path) => `<link rel="stylesheet" href="${addressOf(path)}">`),
    // Otherwise the browser learns of each chunk only from the one before it.
    ...[...imports].map((path) => `<link rel="modulepreload" href="${addressOf(path)}">`),
  ];
  edits.push(...keepPageFiles(project, page, draft));
  warnOfFilesLeftOut(project, page, draft);
  return [...edits, addToHead(page, links.join(""))];
}

function addStaticImports(output: string, outputs: Metafile["outputs"], found: Set<string>): void {
  for (const { path, kind, external } of outputs[output].imports) {
    if (kind !== "import-statement" || external || found.has(path)) continue;
    found.add(path);
    addStaticImports(path, outputs, found);
  }
}
