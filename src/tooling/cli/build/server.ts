import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { BuiltSite } from "../../../server/adapters/start.ts";
import type { PageShell } from "../../../server/entry/page_scripts.ts";
import type { StaticFile } from "../../../server/handler/static_files.ts";
import { aheadOfTime } from "../../ahead/esbuild_plugin.ts";
import { runBuild } from "../../compiler/bundler/production.ts";
import { OUTPUT, PAGE, PUBLIC } from "../../project/layout.ts";
import { type Draft, filesIn } from "../../project/output/draft.ts";
import { contentType } from "../../project/output/shipped.ts";
import { MAP_LINK } from "../../project/output/source_maps.ts";
import type { Page } from "../../project/page.ts";
import { isFile, type Project } from "../../project/project.ts";
import {
  avoidNodeImports,
  pageWorker,
  readShell,
  scriptRunner,
  SERVER_SOURCE,
  serverOptions,
} from "./capture.ts";
import { type LazyChunks, serverPasses } from "./route_chunks.ts";

/** Without it, Node would use whichever package.json lies above the deployed folder. */
const MANIFEST = { private: true, type: "module", scripts: { start: "node server.js" } };

/** esbuild would link the map by a URL of the site, but this one is a file beside the server. */
const OWN_MAP = {
  sourcemap: "external",
  footer: { js: `//# ${MAP_LINK}=server.js.map` },
} as const;

/** A dotfile such as .htaccess or .DS_Store is for a host or a tool, and not for visitors. */
const HIDDEN = /(^|\/)\.(?!well-known\/)/;

/** Writes server.js beside the draft's public/, which has to be complete by now. */
export async function buildServer(
  project: Project,
  page: Page,
  draft: Draft,
  { shell, hashed, lazyChunks, sourcemap }: {
    shell: string;
    hashed: Set<string>;
    lazyChunks: LazyChunks;
    sourcemap?: boolean;
  },
): Promise<void> {
  const site = draft.within(PUBLIC);
  const pageShell = await readShell(shell, project);
  async function bundleServer(): Promise<Map<string, Uint8Array | string>> {
    const files = listFiles(project, site, hashed);
    // The npm package has only the modules that an import leads to. This type keeps start.ts in it.
    const built: BuiltSite = { ...pageShell, base: page.base, files };
    const ending = `import { start } from "${SERVER_SOURCE}adapters/start";
      export default await start(app, ${JSON.stringify(built)}, import.meta.url);`;
    const outfile = join(project.root, OUTPUT, "server.js");
    const forWorkerd = { name: "without-node-imports", setup: avoidNodeImports };
    const plugins = [
      forWorkerd,
      aheadOfTime(project, { passes: serverPasses(lazyChunks), rendersPages: true }),
    ];
    // Node prints the line of an error that stops the start, and a long one would bury the message.
    const options = { outfile, lineLimit: 500, ...sourcemap && OWN_MAP, plugins };
    return (await runBuild(project, serverOptions(project, page, options, ending))).files;
  }

  let files = await bundleServer();
  await tryScripts(project, page, draft, pageShell);
  // An image that only server.ts imports has a URL too, so the list of files must have it.
  const assets = [...files].filter(([path]) => path.startsWith("assets/") && !site.has(path));
  for (const [path, content] of assets) {
    site.write(path, content);
    hashed.add(path);
  }
  if (assets.length) files = await bundleServer();
  for (const [path, content] of files) if (path.startsWith("server.js")) draft.write(path, content);
  draft.write("package.json", `${JSON.stringify(MANIFEST, null, 2)}\n`);
}

/**
 * Runs the page's scripts as the server will, so that the build fails and not the deployed server.
 * server.ts is left out, since it may need its secrets and its database.
 */
async function tryScripts(
  project: Project,
  page: Page,
  draft: Draft,
  shell: PageShell,
): Promise<void> {
  const code = `import { loadApp } from "${SERVER_SOURCE}handler/load_app";
    import { pageTemplate } from "${SERVER_SOURCE}entry/page_scripts";
    export default async (shell) => {
      const { captured } = await loadApp(${JSON.stringify(page.base)}, ${scriptRunner(page)});
      pageTemplate(captured, shell);
    };`;
  const worker = await pageWorker<PageShell, void>(code, project, page, draft);
  await worker.ask(shell, "Cannot build the server").finally(() => worker.end());
}

/** The files that the server is to serve. */
function listFiles({ root }: Project, site: Draft, hashed: Set<string>): StaticFile[] {
  return filesIn(site.folder).filter((path) => !HIDDEN.test(path)).map((path) => {
    const bytes = readFileSync(join(site.folder, path));
    const hash = createHash("sha256").update(bytes).digest("base64url").slice(0, 20);
    const isPage = basename(path) === PAGE && !isFile(join(root, PUBLIC, path));
    const isImmutable = hashed.has(path);
    return { path, type: contentType(path), size: bytes.length, hash, isImmutable, isPage };
  });
}
