// Runs in the child process of `dev`, bundled with the app. It serves the same handler as a built
// server does, but with the project's files as they are now, and it reports errors to the command.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import process from "node:process";
import { toNodeListener } from "../../../../server/adapters/node.ts";
import type { PageShell } from "../../../../server/entry/page_scripts.ts";
import { createHandler, type FetchHandler } from "../../../../server/handler/handler.ts";
import type { LoadedApp } from "../../../../server/handler/load_app.ts";
import { acceptsHtml, errorResponse, internalError } from "../../../../server/http.ts";
import { contentType, shippedFile } from "../../../project/output/shipped.ts";
import { DEV_HEADERS, FOREIGN_HOST, isBelow, isLoopback, isRoute, listen } from "../http.ts";
import type { ThrownError } from "../stack_traces.ts";

/** What the command tells the process, at its start and whenever the page changes. */
export interface ChildSetup extends PageShell {
  root: string;
  base: string;
  /** Otherwise each route gets the shell as it is. */
  renders: boolean;
  /** The page that shows a failure. */
  blank: string;
  /** The files outside public/ that the page names. */
  pageFiles: [path: string, file: string][];
  /** The command's own server, and the prefixes of the paths that it answers itself. */
  front: { origin: string; prefixes: string[] };
}

/** What the process tells the command. A port says that the last `ChildSetup` is in force. */
export type ChildMessage = { port: number } | { served: string } | {
  thrown: ThrownError;
  when: string;
  isFatal?: boolean;
};

/** Tells the command of an error. A fatal one also ends the process. */
type ReportError = (error: unknown, when: string, isFatal?: boolean) => void;

function tell(message: ChildMessage): void {
  if (process.connected) process.send!(message);
}

/** Answers, on a port of its own, the requests that the command passes on. */
export async function serveApp(app: LoadedApp, report: ReportError): Promise<void> {
  let handle: FetchHandler | undefined;
  const server = createServer(
    toNodeListener(async (request) =>
      handle && isLoopback(request.headers.get("host"))
        ? await handle(request)
        : errorResponse(403, FOREIGN_HOST)
    ),
  );
  const port = await listen(server, 0);
  process.on("message", (setup: ChildSetup | "stop") => {
    if (setup === "stop") return void server.close(() => process.exit());
    try {
      handle = handlerFor(app, setup, report);
      tell({ port });
    } catch (error) {
      report(error, "as the server started", true);
    }
  });
  tell({ port });
}

function handlerFor(app: LoadedApp, setup: ChildSetup, report: ReportError): FetchHandler {
  const { origin, prefixes } = setup.front;
  /** The requests that server.ts has answered, if only with a 404. */
  const answered = new WeakSet<Request>();
  async function fetchApi(request: Request): Promise<Response | undefined> {
    const { pathname, search } = new URL(request.url);
    // A render's `FETCH` stays in this process, and should find what a browser's would.
    const response =
      await (prefixes.some((prefix) => isBelow(prefix, pathname))
        ? fetch(new Request(origin + pathname + search, request), { redirect: "manual" })
        : app.api?.fetch(request));
    if (response) answered.add(request);
    return response;
  }
  return createHandler({ ...app, api: { fetch: fetchApi } }, {
    shell: setup.shell,
    targets: setup.targets,
    files: (path, request) =>
      sendFile(path, request, setup) ??
        (setup.renders ? undefined : sendShell(path, request, setup, answered.has(request))),
    onFailure(error, { method, url, headers }) {
      report(error, `as the server answered ${method} ${new URL(url).pathname}`);
      return acceptsHtml(headers.get("accept"))
        ? new Response(setup.blank, { status: 500, headers: headersFor(".html") })
        : internalError();
    },
  });
}

function headersFor(name: string): HeadersInit {
  return { ...DEV_HEADERS, "content-type": contentType(name) };
}

/** Without `--server`. If server.ts has answered 404, only a browser's navigation gets the page. */
function sendShell(
  address: string,
  { headers }: Request,
  { base, shell }: ChildSetup,
  isAnswered: boolean,
): Promise<Response> {
  const accept = headers.get("accept") ?? "";
  const path = address.slice(decodeURIComponent(base).length);
  const getsPage = isAnswered ? acceptsHtml(accept) : isRoute(path, accept);
  return Promise.resolve(
    getsPage
      ? new Response(shell, { headers: headersFor(".html") })
      : errorResponse(404, "Not found"),
  );
}

/** Serves what a build would put in dist/public/, so no source and nothing of server.ts. */
function sendFile(
  address: string,
  { method }: Request,
  { root, base, pageFiles }: ChildSetup,
): Promise<Response> | undefined {
  const start = decodeURIComponent(base);
  const path = address.startsWith(start) && address.slice(start.length);
  const file = path && shippedFile(root, new Map(pageFiles), path);
  if (!file) return;
  tell({ served: file });
  const headers = headersFor(file);
  return readFile(file)
    .then((bytes) => new Response(method === "HEAD" ? null : new Uint8Array(bytes), { headers }));
}
