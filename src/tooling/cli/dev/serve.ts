import { createServer } from "node:http";
import { readPage } from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import { pathFrom, type Project } from "../../project/project.ts";
import { Bundler } from "./bundler.ts";
import { listen } from "./listen.ts";
import type { ProxyRule } from "./proxy_rules.ts";
import { respond, respondToUpgrade, type Sources } from "./respond.ts";
import { Site } from "./site.ts";
import { Watcher } from "./watcher.ts";
import { isSettingsFile } from "../../project/settings.ts";

/** The flags of `mortise dev`. */
export interface Flags {
  port?: number;
  proxy?: ProxyRule[];
}

/** Starts the development server. It runs until the process ends. */
export async function serve(project: Project, { port, proxy = [] }: Flags): Promise<void> {
  const { root } = project;
  // What no edit of the app can mend ends the command, before it has a port.
  await readPage(project);
  await loadPeer("esbuild", project);

  const site = new Site(project);
  const bundler = new Bundler(project);
  const served = new Set<string>();
  let changed = new Set<string>();
  let mustReload = false;
  let printed = "";
  let work = Promise.resolve();

  /** Prints faults and warnings, unless they are the ones that were printed last. */
  function print(lines: string[]): void {
    const text = lines.join("\n");
    if (text && text !== printed) console.error(text);
    printed = text;
  }

  async function rebuild(): Promise<void> {
    const paths = [...changed];
    changed = new Set();
    const hasNewSettings = paths.some(isSettingsFile);
    if (hasNewSettings) await bundler.reset();
    mustReload ||= hasNewSettings || paths.some((path) => served.has(path));
    // First, so that nothing written during the build is missed.
    watcher.cover([]);
    const build = await bundler.build();
    watcher.cover(bundler.reading.files);
    // A file may have been read half saved, which would cost pages their state. A build follows.
    const isOutdated = [...changed, ...watcher.pending].some((path) =>
      bundler.reading.files.has(path)
    );
    if (isOutdated) return;
    if (Array.isArray(build)) {
      print(build.map((line) => `error: ${line}`));
      return site.fail(build);
    }
    print(build.warnings.map((line) => `warning: ${line}`));
    if (site.news.errors.length) console.log("The build works again");
    const outcome = await site.advance(build, mustReload);
    mustReload = false;
    const known = paths.filter((path) => build.reading.files.has(path) || served.has(path));
    const names = (known.length ? known : paths).map((path) => pathFrom(root, path));
    if (outcome !== "unchanged" && names.length) console.log(`${names.join(", ")}: ${outcome}`);
  }

  function schedule(): Promise<void> {
    return work = work.then(rebuild).catch((error) => {
      console.error(error);
      site.fail([String(error)]);
    });
  }

  const watcher: Watcher = new Watcher(root, (paths) => {
    const isScheduled = changed.size > 0;
    for (const path of paths) changed.add(path);
    if (!isScheduled) schedule();
  });

  const sources: Sources = {
    root,
    site,
    proxy,
    built: () => work,
    onServed: (file) => served.add(file),
  };
  const server = createServer((request, response) =>
    respond(request, response, sources).catch((error) => {
      if (response.headersSent) response.destroy();
      else response.writeHead(500, { "content-type": "text/plain" }).end(String(error));
    })
  );
  // With no listener, a request that merely offers an upgrade is answered as any other.
  if (proxy.length) server.on("upgrade", (...upgrade) => respondToUpgrade(...upgrade, sources));
  const taken = await listen(server, port);
  await schedule();
  console.log(`Serving at http://127.0.0.1:${taken}${site.base} (Ctrl+C stops it)`);
}
