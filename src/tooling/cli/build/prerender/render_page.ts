// Renders one page for `--prerender`. It runs in a worker, bundled with the app.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { setCurrentApp } from "../../../../core/component/app_state.ts";
import { createApp } from "../../../../features/app/app.ts";
import {
  answerRelativeFetch,
  capture,
  noSuchFile,
  type PageShell,
  pageTemplate,
} from "../../../../server/entry/page_scripts.ts";
import { apiOf, callApi } from "../../../../server/handler/api.ts";
import { renderInSession, templateWriter } from "../../../../server/render.ts";
import { Session } from "../../../../server/session.ts";
import { Router } from "../../../../services/router/router.ts";
import { decodePath, isInside } from "../../../project/project.ts";

export interface PrerenderJob extends PageShell {
  url: string;
  /** What the page's relative addresses start from. */
  baseUrl: string;
  /** The folder of the built files, and the path that it is served under. */
  folder: string;
  base: string;
}

export interface PrerenderedPage {
  html: string;
  status: number;
  redirect: string | undefined;
  /** Whether its navigation has failed, so that `html` has the error page or an empty outlet. */
  hasFailed: boolean;
  hasRouter: boolean;
  /** Whether it cannot be a static file: it may vary by visitor or time, or sets a header. */
  needsServer: boolean;
}

/** Runs the page's scripts, and renders the page with the app that they have set up. */
export async function renderPage(
  job: PrerenderJob,
  runScripts: () => Promise<void>,
  importServer?: () => Promise<object>,
): Promise<PrerenderedPage> {
  // No server has the site yet, so the build's files answer.
  answerRelativeFetch(job.baseUrl, async (url) => {
    const file = await builtFile(url, job);
    if (file.ok || !importServer) return file;
    // The page might catch the error, and be written as a guest sees it.
    session?.fail(noSuchFile(url));
    throw noSuchFile(url);
  });
  /** Answers `FETCH` as the built server would. server.ts runs only once a page needs it. */
  async function answerOwn(request: Request): Promise<Response> {
    const own = importServer && await callApi(apiOf(await importServer()), request, []);
    if (own && own.status !== 404) return own;
    const file = await builtFile(new URL(request.url), job);
    return file.ok || !own ? file : own;
  }
  let hasAskedServer = false;
  function fetch(request: Request): Promise<Response> {
    // Even if server.ts passes the request on, it might not for someone with a cookie.
    hasAskedServer = !!importServer;
    return answerOwn(request).catch((error) => {
      // It would be a 500 that the page might show, and a broken page would be deployed.
      const message = `server.ts failed on ${new URL(request.url).pathname}`;
      session.fail(new Error(`${message}: ${error?.message ?? error}`, { cause: error }));
      return Response.error();
    });
  }
  let session!: Session;
  // The entry runs anew for each page, so it gets the render's own app, and nothing is replayed.
  const captured = await capture(runScripts, (options) => {
    session = new Session({ ...options, url: job.url, fetch });
    session.exchange.setBase(job.baseUrl);
    // A page with a missing text must not be deployed.
    session.request.report = (error) => session.fail(error);
    setCurrentApp(session.app);
    return createApp(session.app);
  });
  const { options: { providers }, hydrates } = captured;
  session.transfer.isStatic = hydrates;
  const html = await renderInSession(templateWriter(pageTemplate(captured, job)()), session);
  const { status = 200, redirect, hasFailed = false } = session.request;
  const hasRouter = !!providers?.some((one) => "provide" in one && one.provide === Router);
  const { isPersonal, headers } = session.exchange;
  const needsServer = hasAskedServer || isPersonal || [...headers].length > 0;
  return { html, status, redirect, hasFailed, hasRouter, needsServer };
}

async function builtFile({ pathname }: URL, { folder, base }: PrerenderJob): Promise<Response> {
  const file = join(folder, decodePath(pathname.slice(base.length)) ?? "");
  const body = pathname.startsWith(base) && isInside(folder, file) &&
    await readFile(file).catch(() => undefined);
  return body ? new Response(new Uint8Array(body)) : new Response(null, { status: 404 });
}
