import { join } from "node:path";
import { CliError } from "../../project/errors.ts";
import { addToHead, readPage, writePage } from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import { openProject, type Project } from "../../project/project.ts";
import { bundlePage } from "./app.ts";
import { type Draft, FALLBACK, replaceDist } from "../../project/output/draft.ts";
import { buildLibrary } from "../../library/library.ts";
import { prerender } from "./prerender/prerender.ts";
import { addManifest, addServiceWorker } from "./pwa.ts";
import { printSizes } from "../../project/output/report.ts";
import { OUTPUT, PUBLIC } from "../../project/layout.ts";

/** The flags of `mortise build`. */
export interface Flags {
  prerender?: boolean;
  site?: URL;
  maxPages: number;
  pwa?: boolean;
  library?: boolean;
}

export async function build(flags: Flags): Promise<void> {
  const began = performance.now();
  const project = openProject();
  await replaceDist(
    project.root,
    (draft) => flags.library ? buildLibrary(project, draft) : buildApp(project, draft, flags),
  );
  printSizes(join(project.root, OUTPUT));
  console.log(`Built dist/ in ${((performance.now() - began) / 1000).toFixed(2)} s`);
}

async function buildApp(project: Project, draft: Draft, flags: Flags): Promise<void> {
  const page = await readPage(project);
  if (!page.source.trim()) throw new CliError("index.html is empty, so there is nothing to build");
  const { site } = flags;
  if (site && site.pathname !== "/" && site.pathname.replace(/\/?$/, "/") !== page.base) {
    throw new CliError(
      `--site has the path ${site.pathname}, so index.html needs a <base href> that says the same`,
    );
  }
  // Early, so that its absence does not come to light after a long prerender.
  const workbox = flags.pwa && await loadPeer("workbox-build", project);
  draft.copyFolder(join(project.root, PUBLIC));
  const edits = await bundlePage(project, page, draft);
  if (workbox) edits.push(addToHead(page, addManifest(page, draft)));
  const shell = writePage(page, edits);
  if (flags.prerender || workbox) draft.write(FALLBACK, shell);
  if (flags.prerender) await prerender(project, page, shell, draft, flags);
  else draft.write("index.html", shell);
  if (workbox) await addServiceWorker(workbox, draft);
}
