import { EntryApp } from "../entry/entry_app.ts";
import { answerRelativeFetch, capture, type CapturedApp } from "../entry/page_scripts.ts";
import { apiOf, type ServerApi } from "./api.ts";
import { trustedOriginsOf } from "./csrf.ts";
import { IS_WORKERD } from "./runtime.ts";

/** The project's code, once it has run. */
export interface LoadedApp {
  /** The base of a relative URL in a bare `fetch`. */
  baseUrl: string;
  captured: CapturedApp;
  entry: EntryApp;
  api?: ServerApi;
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
  return await withFetchPending(baseUrl, async () => {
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
 * No static file can be read while the code loads, since workerd gives access to them only with a
 * request. So a `fetch` of one stays pending. That is harmless in a service, which fetches again in
 * each request's app. A top-level `await` of it would hang the server, so that is an error.
 */
function withFetchPending<T>(baseUrl: string, load: () => Promise<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<T>((resolve, reject) => {
    answerRelativeFetch(baseUrl, ({ pathname }) => {
      const stuck = new Error(
        `The code waits for ${pathname} as it loads, before the server can answer; ` +
          `import the file, or load it without an await at the top of a module`,
      );
      // workerd allows no timer while modules load, but the build has already tried these scripts.
      if (!IS_WORKERD) timer ??= setTimeout(reject, STUCK_MS, stuck);
      return new Promise(() => {});
    });
    load().then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
