// Runs in the worker, bundled with the app.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { createApp } from "../../../../features/app/app.ts";
import { setCurrentApp } from "../../../../core/component/app_state.ts";
import { Router } from "../../../../services/router/router.ts";
import { renderInSession } from "../../../../server/render.ts";
import { Session } from "../../../../server/session.ts";
import { decodePath } from "../../../project/decode.ts";
import { isInside } from "../../../project/project.ts";
import { capture, pageTemplate, type Shell } from "../capture/entry.ts";
import { apiOf, askApi } from "../server/runtime/api.ts";

export interface Question extends Shell {
  url: string;
  /** What the page's relative addresses start from. */
  baseUrl: string;
  /** The folder of the built files, and the path that it is served under. */
  folder: string;
  base: string;
}

export interface Answer {
  html: string;
  status: number;
  redirect: string | undefined;
  hasRouter: boolean;
  hydrates: boolean;
  /** Whether it may differ by the visitor or the hour, or has set a header, as no file can. */
  needsServer: boolean;
  /** The failures of resources that no view shows. */
  warnings: string[];
}

/** Runs the page's scripts, and renders the page with the app that they have set up. */
export async function renderPage(
  question: Question,
  runScripts: () => Promise<void>,
  importServer?: () => Promise<object>,
): Promise<Answer> {
  serveBuiltFiles(question);
  let hasAskedServer = false;
  function fetch(request: Request): Promise<Response> {
    // Even if server.ts passes the request on, it might not for someone with a cookie.
    hasAskedServer = !!importServer;
    return answerOwn(request, question, importServer).catch((error) => {
      // It would be a 500 that the page might show, and a broken page would be deployed.
      const message = `server.ts failed on ${new URL(request.url).pathname}`;
      session.fail(new Error(`${message}: ${error?.message ?? error}`, { cause: error }));
      return Response.error();
    });
  }
  let session!: Session;
  // The app is the render's own, so what the entry does to it counts.
  const captured = await capture(runScripts, (options) => {
    session = new Session({ ...options, url: question.url, fetch });
    setCurrentApp(session.app);
    return createApp(session.app);
  });
  const { options: { providers }, hydrates } = captured;
  const warnings: string[] = [];
  session.transfer.isStatic = hydrates;
  session.onUnseenFailure = (words, error) =>
    warnings.push(`${words}: ${(error as Error)?.message ?? error}`);
  const html = await renderInSession(pageTemplate(captured, question), session);
  const { status = 200, redirect } = session.request;
  const hasRouter = !!providers?.some((one) => "provide" in one && one.provide === Router);
  const { isPersonal, headers } = session.exchange;
  const needsServer = hasAskedServer || isPersonal || [...headers].length > 0;
  return { html, status, redirect, warnings, hasRouter, hydrates, needsServer };
}

/** Answers `FETCH` as the built server would. server.ts runs only once a page needs it. */
async function answerOwn(
  request: Request,
  question: Question,
  importServer: (() => Promise<object>) | undefined,
): Promise<Response> {
  const own = importServer && await askApi(apiOf(await importServer()), request, []);
  if (own && own.status !== 404) return own;
  const file = await builtFile(new URL(request.url), question);
  return file.ok || !own ? file : own;
}

async function builtFile({ pathname }: URL, { folder, base }: Question): Promise<Response> {
  const file = join(folder, decodePath(pathname.slice(base.length)) ?? "");
  const body = pathname.startsWith(base) && isInside(folder, file) &&
    await readFile(file).catch(() => undefined);
  return body ? new Response(new Uint8Array(body)) : new Response(null, { status: 404 });
}

/** No server has the site yet, so a `fetch` with no host is answered from the build's files. */
function serveBuiltFiles(question: Question): void {
  const { baseUrl } = question;
  const network: typeof fetch = Reflect.get(fetch, "network") ?? fetch;
  async function fromBuild(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    if (typeof input !== "string" || URL.canParse(input)) return await network(input, init);
    const url = new URL(input, baseUrl);
    if (url.origin !== new URL(baseUrl).origin) return await network(url, init);
    return await builtFile(url, question);
  }
  globalThis.fetch = Object.assign(fromBuild, { network });
}
