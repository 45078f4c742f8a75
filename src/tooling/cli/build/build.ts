import { join } from "node:path";
import { buildLibrary } from "../../library/library.ts";
import { CliError } from "../../project/errors.ts";
import { OUTPUT, PAGE, PUBLIC, START_SERVER } from "../../project/layout.ts";
import { replaceDist } from "../../project/output/dist.ts";
import { type Draft, FALLBACK } from "../../project/output/draft.ts";
import { printSizes } from "../../project/output/report.ts";
import { publicFiles } from "../../project/output/shipped.ts";
import { addToHead, readPage, writePage } from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import { IS_DENO, openProject, type Project } from "../../project/project.ts";
import { bundlePage } from "./app.ts";
import { prerender } from "./prerender/prerender.ts";
import { addManifest, addServiceWorker } from "./pwa.ts";
import { buildServer } from "./server.ts";

/** The flags of `mortise build`. */
export interface BuildFlags {
  prerender?: boolean;
  site?: URL;
  maxPages: number;
  pwa?: boolean;
  library?: boolean;
  server?: boolean;
  sourcemap?: boolean;
}

export async function build(flags: BuildFlags): Promise<void> {
  const began = performance.now();
  const project = openProject();
  await replaceDist(
    project.root,
    (draft) => flags.library ? buildLibrary(project, draft) : buildApp(project, draft, flags),
  );
  printSizes(join(project.root, OUTPUT));
  console.log(`Built dist/ in ${((performance.now() - began) / 1000).toFixed(2)} s`);
  if (flags.server) {
    console.log(`Start it with: ${IS_DENO ? START_SERVER.deno : START_SERVER.node}`);
  }
}

async function buildApp(project: Project, draft: Draft, flags: BuildFlags): Promise<void> {
  const page = await readPage(project);
  if (!page.source.trim()) throw new CliError("index.html is empty, so there is nothing to build");
  const { site } = flags;
  if (site && site.pathname !== "/" && site.pathname.replace(/\/?$/, "/") !== page.base) {
    throw new CliError(
      `--site has the path ${site.pathname}, so index.html needs a <base href> that says the same`,
    );
  }
  // Loaded early, so that a missing package fails the build before a long prerender.
  const workbox = flags.pwa && await loadPeer("workbox-build", project);
  const files = flags.server ? draft.within(PUBLIC) : draft;
  files.copy(publicFiles(project));
  if (flags.server && files.has(PAGE)) {
    throw new CliError("public/index.html would hide the app's first page; rename or remove it");
  }
  const { edits, hashed, lazyChunks } = await bundlePage(project, page, files, flags);
  if (workbox) edits.push(addToHead(page, addManifest(page, files)));
  const shell = writePage(page, edits);
  if (workbox || (flags.prerender && !flags.server)) files.write(FALLBACK, shell);
  if (flags.prerender) await prerender(project, page, shell, files, { ...flags, lazyChunks });
  else if (!flags.server) files.write(PAGE, shell);
  if (workbox) await addServiceWorker(workbox, files);
  if (flags.server) {
    await buildServer(project, page, draft, {
      shell,
      hashed,
      lazyChunks,
      sourcemap: flags.sourcemap,
    });
  }
}
