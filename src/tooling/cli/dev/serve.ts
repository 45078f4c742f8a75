// `mortise dev`. After each edit it builds the page, and server.ts if there is one, in memory and
// one build at a time. `DevSite` then updates the open pages, and `AppServer` restarts the app's
// server if its code has changed. A request waits for the build that is under way.
import { realpathSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { SERVER } from "../../project/layout.ts";
import { readPage } from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import { isFile, pathFrom, type Project } from "../../project/project.ts";
import { isSettingsFile } from "../../project/settings.ts";
import { Watcher } from "../../project/watcher.ts";
import { AppServer } from "./app_server/app_server.ts";
import { type ServerBuild, ServerBundler } from "./app_server/bundler.ts";
import { type PageBuild, PageBundler } from "./bundler.ts";
import { listen, type ProxyRule } from "./http.ts";
import { type DevServer, respond, respondToUpgrade } from "./respond.ts";
import { DevSite } from "./site.ts";

/** The flags of `mortise dev`. */
export interface DevFlags {
  check?: boolean;
  port?: number;
  proxy?: ProxyRule[];
  server?: boolean;
}

/** Starts the development server. It runs until the process ends. */
export async function serve(project: Project, flags: DevFlags): Promise<void> {
  const { root } = project;
  const renders = !!flags.server;
  // These errors end the command before it listens, since no edit of a script can fix them.
  await readPage(project);
  await loadPeer("esbuild", project);

  const site = new DevSite(project);
  const { BackgroundCheck } = flags.check ? await import("../check.ts") : {};
  const checking = BackgroundCheck &&
    new BackgroundCheck(project, site, (files) => watcher.cover(files));
  const bundler = new PageBundler(project);
  const serverBundler = new ServerBundler(project, renders);
  const served = new Set<string>();
  let changed = new Set<string>();
  /** What has changed since the last good build. */
  const unbuilt = new Set<string>();
  let mustReload = false;
  let printed = "";
  let work = Promise.resolve();

  /** Prints faults and warnings, unless they are the ones that were printed last. */
  function print(lines: string[]): void {
    const text = lines.join("\n");
    if (text && text !== printed) console.error(text);
    printed = text;
  }

  function filesRead(): Set<string> {
    return new Set([...bundler.inputs.files, ...serverBundler.files]);
  }

  async function buildAll(): Promise<PageBuild & { server?: ServerBuild } | string[]> {
    const build = await bundler.build();
    if (Array.isArray(build)) return build;
    const server = await serverBundler.build(build.page);
    if (!server) return build;
    if (Array.isArray(server)) return server;
    return { ...build, server, outputs: new Map([...server.assets, ...build.outputs]) };
  }

  async function rebuild(): Promise<void> {
    const paths = [...changed];
    changed = new Set();
    for (const path of paths) unbuilt.add(path);
    const hasNewSettings = paths.some(isSettingsFile);
    if (hasNewSettings) await Promise.all([bundler.reset(), serverBundler.reset()]);
    mustReload ||= hasNewSettings || paths.some((path) => served.has(path));
    const build = await buildAll();
    const read = filesRead();
    await watcher.cover([...read, ...bundler.inputs.importedPaths]);
    // A file changed during the build, and may have been read half saved. Another build follows.
    const isOutdated = [...changed, ...watcher.pending].some((path) => read.has(path));
    if (isOutdated) return;
    if (Array.isArray(build)) {
      print(build.map((line) => `error: ${line}`));
      return site.fail(build);
    }
    print(build.warnings.map((line) => `warning: ${line}`));
    if (site.status.errors.length) console.log("The build works again");
    // A change in the server's code has no hot update, so pages reload.
    mustReload ||= (!!build.server || app.isWanted) &&
      [...unbuilt].some((path) =>
        path === join(root, SERVER) || (read.has(path) && !build.inputs.files.has(path))
      );
    unbuilt.clear();
    const outcome = await site.advance(build, mustReload);
    mustReload = false;
    const known = paths.filter((path) => read.has(path) || served.has(path));
    const names = (known.length ? known : paths).map((path) => pathFrom(root, path));
    if (outcome !== "unchanged" && names.length) console.log(`${names.join(", ")}: ${outcome}`);
    await app.advance(build.server?.code);
    if (!changed.size) checking?.afterGoodBuild();
  }

  function schedule(): Promise<void> {
    return work = work.then(rebuild).catch((error) => {
      console.error(error);
      site.fail([String(error)]);
    });
  }

  const server = createServer();
  const port = await listen(server, flags.port);
  // Only after `listen`, since a watcher would keep the process alive if that failed.
  const watcher: Watcher = new Watcher(root, (paths) => {
    const isScheduled = changed.size > 0;
    checking?.noteChanges(paths);
    for (const path of paths) changed.add(path);
    if (!isScheduled) schedule();
  });

  const front = {
    port,
    renders,
    proxy: flags.proxy ?? [],
    onServed(file: string): void {
      // The watcher knows a linked file by its target.
      const real = isFile(file) ? realpathSync(file) : file;
      served.add(real);
      watcher.cover([real]);
    },
  };
  const app = new AppServer(project, site, front);
  const dev: DevServer = { ...front, root, site, app, built: () => work };
  server.on("request", (request, response) =>
    respond(request, response, dev).catch((error) => {
      if (response.headersSent) response.destroy();
      else response.writeHead(500, { "content-type": "text/plain" }).end(String(error));
    }));
  // With no listener, a request that merely offers an upgrade is answered as any other.
  if (flags.proxy) server.on("upgrade", (...upgrade) => respondToUpgrade(...upgrade, dev));
  await watcher.ready;
  await schedule();
  console.log(`Serving at http://127.0.0.1:${port}${site.base} (Ctrl+C stops it)`);
}
