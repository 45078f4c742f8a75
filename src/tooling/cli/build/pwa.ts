import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { escapeHtml } from "../../../server/escape.ts";
import { CliError } from "../../project/errors.ts";
import { attributeOf, isLink, type Page, textOf } from "../../project/page.ts";
import { type Draft, FALLBACK } from "../../project/output/draft.ts";
import { counted, kilobytes } from "../../project/output/report.ts";
import type { Peers } from "../../project/peers.ts";
import { urlOf } from "./app.ts";

const MANIFEST = "manifest.webmanifest";
const REGISTER = "register-sw.js";

/** Workbox's prebuilt scripts, each after those that it needs. */
const RUNTIME = ["core", "routing", "strategies", "precaching", "range-requests"];

/**
 * What follows them in sw.js. A navigation gets the page that was built for it. Any other path may
 * be the server's own, so the fallback page stands in only when the network fails. Audio and video
 * are asked for in ranges, and cannot be sought in if the answer is the whole file.
 */
function serviceWorker(files: object[]): string {
  return `self.skipWaiting();
workbox.core.clientsClaim();
workbox.precaching.cleanupOutdatedCaches();
workbox.precaching.addPlugins([new workbox.rangeRequests.RangeRequestsPlugin()]);
workbox.precaching.precacheAndRoute(${JSON.stringify(files)});
workbox.routing.registerRoute(({ request }) => request.mode === "navigate", async ({ request, url }) =>
  await workbox.precaching.matchPrecache(url.origin + url.pathname.replace(/\\/?$/, "/index.html")) ??
    fetch(request).catch(() => workbox.precaching.matchPrecache("${FALLBACK}")));
`;
}

/** Writes a manifest, unless the user has one, and returns the tags that the page needs. */
export function addManifest(page: Page, draft: Draft): string {
  // A file of its own, since a strict CSP would block it in the page.
  draft.write(
    REGISTER,
    `addEventListener("load",()=>navigator.serviceWorker?.register("${urlOf("sw.js", page)}"));\n`,
  );
  const script = `<script defer src="${urlOf(REGISTER, page)}"></script>`;
  if (page.elements.some((element) => isLink(element, "manifest"))) return script;
  const own = [MANIFEST, "manifest.json"].find((path) => draft.has(path));
  if (!own) draft.write(MANIFEST, `${JSON.stringify(manifestOf(page, draft), null, 2)}\n`);
  return `<link rel="manifest" href="${urlOf(own ?? MANIFEST, page)}">${script}`;
}

function manifestOf({ elements, base }: Page, draft: Draft): object {
  const meta = (name: string): string | undefined =>
    elements.filter((one) => one.tagName === "meta" && attributeOf(one, "name") === name)
      .map((one) => attributeOf(one, "content"))[0];
  const title = elements.find(({ tagName }) => tagName === "title");
  const name = (title && textOf(title).trim().replace(/\s+/g, " ")) || "App";
  const color = meta("theme-color");
  // Browsers offer to install only an app that has an icon.
  if (!draft.has("icon.svg")) draft.write("icon.svg", letterIcon(name, color));
  return {
    name,
    description: meta("description"),
    lang: attributeOf(elements[0], "lang"),
    start_url: base,
    scope: base,
    display: "standalone",
    theme_color: color,
    icons: [{ src: `${base}icon.svg`, sizes: "any", type: "image/svg+xml" }],
  };
}

function letterIcon([letter]: string, color = "#fff"): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64">` +
    `<rect width="64" height="64" rx="12" fill="${escapeHtml(color)}"/>` +
    `<circle cx="32" cy="32" r="22" fill="#222"/>` +
    `<text x="32" y="42" font-family="sans-serif" font-size="28" text-anchor="middle" ` +
    `fill="#fff">${escapeHtml(letter.toUpperCase())}</text></svg>\n`;
}

/** Writes sw.js, which caches all that the draft holds by now. */
export async function addServiceWorker(
  workbox: Peers["workbox-build"],
  draft: Draft,
): Promise<void> {
  const { manifestEntries, warnings } = await workbox.getManifest({
    globDirectory: draft.folder,
    globPatterns: ["**/*"],
    // One file that a host keeps to itself, or serves with an error status, would fail the install.
    globIgnores: [
      "404.html",
      "sitemap.xml",
      "_headers",
      "_redirects",
      "CNAME",
      "**/*.map",
      "**/*.LEGAL.txt",
    ],
    maximumFileSizeToCacheInBytes: Number.MAX_SAFE_INTEGER,
  });
  if (warnings.length) throw new CliError(`The service worker would lack files: ${warnings[0]}`);
  const files = manifestEntries.map(({ url, revision }) => ({
    // With "./", so that a name with a colon is not taken for a scheme.
    url: `./${url.replace(/[%#?]/g, encodeURIComponent)}`,
    revision,
  }));
  // `generateSW` would bundle these with Rollup, which cannot find a package in Deno's cache.
  const folder = join(draft.scratch, await workbox.copyWorkboxLibraries(draft.scratch));
  const runtime = RUNTIME.map((name) =>
    readFileSync(join(folder, `workbox-${name}.prod.js`), "utf8").replace(/^\/\/# .*\n?/m, "")
  );
  draft.write("sw.js", runtime.join("") + serviceWorker(files));
  const size = manifestEntries.reduce(
    (sum, { url }) => sum + statSync(join(draft.folder, url)).size,
    0,
  );
  console.log(`The service worker caches ${counted(files.length, "file")}, ${kilobytes(size)}`);
}
