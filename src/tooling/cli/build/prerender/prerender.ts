import { Buffer } from "node:buffer";
import { join, posix } from "node:path";
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { escapeHtml } from "../../../../server/escape.ts";
import { WIDGET } from "../../../../services/router/addresses.ts";
import { INSIDE } from "../../../compiler/bundler/mortise_inside.ts";
import { decodePath, isFile, type Project } from "../../../project/project.ts";
import { CliError, isSystemError } from "../../../project/errors.ts";
import { attributeOf, elementsIn, type Page, PLACEHOLDER_ORIGIN } from "../../../project/page.ts";
import type { Draft } from "../../../project/output/draft.ts";
import { counted, warn } from "../../../project/output/report.ts";
import { loadPeer } from "../../../project/peers.ts";
import { pageWorker, readShell, scriptRunner, serverImporter } from "../capture.ts";
import type { LazyChunks } from "../route_chunks.ts";
import type { PrerenderedPage, PrerenderJob } from "./render_page.ts";

/** A page that the crawl has found. */
interface Visit {
  path: string;
  folder: string;
  /** The page that links to it. */
  from: string | undefined;
}

const LEFT_TO_SERVER =
  "is left to the server, since it needs server.ts, its request, a header or a status";

/** Names that would leave their folder, or that some file system refuses. */
const UNSAFE = /^$|[\p{Cc}<>:"/\\|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu;

/** Follows the links from the first page, and writes a page for each route and the sitemap. */
export async function prerender(
  project: Project,
  page: Page,
  shell: string,
  draft: Draft,
  { site, maxPages, lazyChunks, server = false }: {
    lazyChunks: LazyChunks;
    site?: URL;
    maxPages: number;
    server?: boolean;
  },
): Promise<void> {
  const { base } = page;
  const hasBase = page.elements.some(({ tagName }) => tagName === "base");
  const origin = site?.origin ?? PLACEHOLDER_ORIGIN;
  const { parse } = await loadPeer("parse5", project);
  const { targets } = await readShell(shell, project);
  if (!server && !draft.has("404.html")) draft.write("404.html", shell);

  const visits: Visit[] = [{ path: base, folder: "", from: undefined }];
  const seen = new Set([""]);
  const listed: string[] = [];
  let written = 0;

  function follow(path: string, from: string): void {
    const folder = folderOf(path, base);
    if (seen.has(folder ?? path)) return;
    seen.add(folder ?? path);
    if (folder === undefined) {
      return warn(`${path} is not prerendered: no folder can have its name`);
    }
    const isTaken = isFile(join(draft.folder, folder)) || draft.has(`${folder}/index.html`);
    if (!isTaken) visits.push({ path, folder, from });
  }

  const code = `import { renderPage } from "${INSIDE}src/tooling/cli/build/prerender/render_page";
    export default (job) =>
      renderPage(job, ${scriptRunner(page)}, ${serverImporter(project)});`;
  const renderer = await pageWorker<PrerenderJob, PrerenderedPage>(
    code,
    project,
    page,
    draft,
    lazyChunks,
  );
  try {
    for (let done = 0; done < visits.length; done++) {
      if (done === maxPages) {
        throw new CliError(
          `Prerendering has reached the limit of ${counted(maxPages, "page")}, with ` +
            `${counted(visits.length - done, "link")} left, such as ${visits[done].path}; ` +
            `raise --max-pages`,
        );
      }
      const visit = visits[done];
      const { path, folder, from } = visit;
      const url = new URL(origin + path);
      const baseUrl = hasBase ? new URL(base, url) : url;
      console.log(`Prerendering ${done + 1}/${visits.length} ${path}`);
      const answer = await renderer.ask(
        { url: url.href, baseUrl: baseUrl.href, shell, targets, folder: draft.folder, base },
        `Cannot prerender ${path}`,
      );
      const { html, status, redirect, hasFailed, hasRouter, needsServer } = answer;
      if (status >= 500) throw new CliError(`Cannot prerender ${path}: its route failed`);
      if (redirect !== undefined) {
        const target = pathIn(redirect, url, base);
        const staysHere = target !== undefined && folderOf(target, base) === folder;
        // A server sends a true redirect, and asks the guard for each visitor.
        if (!server) write(visit, staysHere ? shell : redirectPage(shell, redirect), draft);
        if (target) follow(target, path);
      } else if (status === 200 || (!from && status === 404)) {
        if (server && (needsServer || status === 404)) {
          console.log(`${path} ${LEFT_TO_SERVER}`);
          if (status === 200) listed.push(url.href);
        } else if (hasFailed) {
          warn(`${path} is not prerendered: ${reasonFor(answer, from)}`);
          write(visit, shell, draft);
        } else if (write(visit, html, draft)) {
          listed.push(url.href);
          written++;
        }
        // Without a router, every path would give this same page.
        const links = hasRouter ? linksIn(elementsIn(parse(html)), baseUrl, base) : [];
        for (const link of links) follow(link, path);
      } else if (server && (needsServer || status !== 404)) {
        console.log(`${path} ${LEFT_TO_SERVER}`);
      } else {
        warn(`${path} is not prerendered: ${reasonFor(answer, from)}`);
        if (!from && !server) write(visit, shell, draft);
      }
    }
  } finally {
    await renderer.end();
  }
  console.log(`Prerendered ${counted(written, "page")}`);
  if (draft.has("sitemap.xml")) return;
  if (site) draft.write("sitemap.xml", sitemap(listed));
  else console.log("For a sitemap.xml, give the site's address: --site https://example.com");
}

function reasonFor({ status, hasFailed }: PrerenderedPage, from: string | undefined): string {
  if (status === 403) return "a guard refused";
  const missing = hasFailed ? "it was not found" : "no route has it";
  const reason = status === 404 ? missing : `its route gives the status ${status}`;
  return from ? `${reason}; ${from} links to it` : reason;
}

function write({ path, folder, from }: Visit, html: string, draft: Draft): boolean {
  try {
    draft.write(posix.join(folder, "index.html"), html);
    return true;
  } catch (error) {
    // A file is in the way, or another name differs only in case, which the disk ignores.
    const isClash = error instanceof CliError ||
      (isSystemError(error) && /^(EEXIST|ENOTDIR|ENAMETOOLONG)$/.test(Reflect.get(error, "code")));
    if (!from || !isClash) throw error;
    warn(`${path} is not prerendered: dist/ cannot hold a page under that name`);
    return false;
  }
}

/** Only without scripts. With them the router decides, since a guard may vary by visitor. */
function redirectPage(shell: string, to: string): string {
  const refresh = `<meta http-equiv="refresh" content="0; url=${escapeHtml(to)}">`;
  return shell.replace(
    '<meta charset="utf-8">',
    (meta) => `${meta}<noscript>${refresh}</noscript>`,
  );
}

function sitemap(urls: string[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
    ...urls.map((url) => `  <url><loc>${escapeHtml(url)}</loc></url>`),
    "</urlset>\n",
  ].join("\n");
}

/** The paths of the site that a page's links lead to, without query or fragment. */
function linksIn(elements: Tree.Element[], from: URL, base: string): string[] {
  // A widget's links lead to its own routes, which are no pages of the site.
  const widgets = elements.filter((element) => attributeOf(element, WIDGET) !== undefined);
  const inWidgets = new Set(widgets.flatMap(elementsIn));
  return elements.filter((element) => !inWidgets.has(element)).flatMap((element) => {
    const href = /^a(rea)?$/.test(element.tagName) ? attributeOf(element, "href") : undefined;
    const isForBrowser = attributeOf(element, "download") !== undefined ||
      /\bexternal\b/i.test(attributeOf(element, "rel") ?? "");
    return href === undefined || isForBrowser ? [] : pathIn(href, from, base) ?? [];
  });
}

/** The path that `href` leads to, if that is in the site. */
function pathIn(href: string, from: URL, base: string): string | undefined {
  if (!URL.canParse(href, from.href)) return;
  const { origin, pathname } = new URL(href, from);
  return origin === from.origin && `${pathname}/`.startsWith(base) ? pathname : undefined;
}

/** The place in dist/ that a host looks in for `path`, unless no folder can have that name. */
function folderOf(path: string, base: string): string | undefined {
  const rest = path.slice(base.length);
  if (!rest) return "";
  const names = rest.replace(/\/$/, "").split("/").map(decodePath);
  const isSafe = (name = ""): boolean => !UNSAFE.test(name) && Buffer.byteLength(name) < 256;
  return names.every(isSafe) ? names.join("/") : undefined;
}
