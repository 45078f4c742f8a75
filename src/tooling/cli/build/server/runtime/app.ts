import { capture, type Captured } from "../../capture/entry.ts";
import { answerRelativeFetch } from "../../capture/relative_fetch.ts";
import { type Api, apiOf } from "./api.ts";
import { IS_WORKERD } from "./built_in.ts";
import { EntryApp } from "./entry_app.ts";
import { trustedOriginsOf } from "./other_sites.ts";

/** The project's code, once it has run. */
export interface LoadedApp {
  /** What an address with no host starts from. */
  baseUrl: string;
  captured: Captured;
  entry: EntryApp;
  api?: Api;
  trustedOrigins?: string[];
}

/** How long the code may go on loading once it has fetched a file, before it counts as stuck. */
const STUCK_MS = 5000;

/** Runs the page's scripts, and then server.ts if there is one. Both run once. */
export async function loadApp(
  base: string,
  runScripts: () => Promise<void>,
  importServer?: () => Promise<object>,
): Promise<LoadedApp> {
  const baseUrl = `http://localhost${base}`;
  return await withoutFiles(baseUrl, async () => {
    const entry = new EntryApp();
    await entry.prepare();
    const captured = await capture(runScripts, (options) => entry.bootstrap(options));
    entry.end();
    const app = { baseUrl, captured, entry };
    if (!importServer) return app;
    const server = await importServer();
    return { ...app, api: apiOf(server), trustedOrigins: trustedOriginsOf(server) };
  });
}

/**
 * The files come with the first request, in workerd. A service of the entry's app that fetches one
 * is left waiting, since each request's app will fetch it again. Code that waits for it is an error.
 */
function withoutFiles<T>(baseUrl: string, load: () => Promise<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<T>((resolve, reject) => {
    answerRelativeFetch(baseUrl, ({ pathname }) => {
      const stuck = new Error(
        `The code waits for ${pathname} as it loads, before the server can answer; ` +
          `import the file, or load it without an await at the top of a module`,
      );
      // workerd allows no timer yet, but the build has run the same scripts.
      if (!IS_WORKERD) timer ??= setTimeout(reject, STUCK_MS, stuck);
      return new Promise(() => {});
    });
    load().then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
