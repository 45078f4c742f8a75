// Runs in the worker, bundled with the app.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type App, createApp, MOUNTED, tagOf } from "../../../../features/app/app.ts";
import type { BootstrapOptions } from "../../../../features/app/bootstrap.ts";
import { setCurrentApp } from "../../../../core/component/app_state.ts";
import { assertTag, definitionsByTag } from "../../../../core/component/define.ts";
import { hydration } from "../../../../features/hydration/plugin.ts";
import { Router } from "../../../../services/router/router.ts";
import { isWholePage } from "../../../../server/compile.ts";
import { renderInSession } from "../../../../server/render.ts";
import { ServerElement } from "../../../../server/server_element.ts";
import { Session } from "../../../../server/session.ts";
import { html } from "../../../../core/template/html.ts";
import { spread } from "../../../../core/template/spread.ts";
import { asSource } from "../../../../core/template/source.ts";
import { isInside } from "../../../project/project.ts";

export interface Question {
  url: string;
  /** What the page's relative addresses start from. */
  baseUrl: string;
  /** The built index.html. */
  shell: string;
  /** The offset in `shell` at which `mount` appends, by the selector of its target. */
  targets: Map<string, number>;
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
  /** The failures of resources that no view shows. */
  warnings: string[];
}

// The worker loads this module anew for each page, so these are one page's.
let question: Question;
let session: Session | undefined;
let given: BootstrapOptions = {};
const mounts: { tag: string; at: number; props: object }[] = [];

/** Stands in for `bootstrap`. The app is the render's own, so what the entry does to it counts. */
export function bootstrap(options: BootstrapOptions = {}): App {
  if (session) throw new Error("bootstrap() was already called");
  given = options;
  const plugins = options.plugins?.filter((plugin) => plugin !== hydration);
  // The app's `onError` would swallow a failure, and a broken page would be deployed.
  session = new Session({ ...options, plugins, onError: undefined, url: question.url });
  setCurrentApp(session.app);
  return {
    ...createApp(session.app),
    mount(component, target = "body", props = {}) {
      const tag = typeof component === "string" ? component : tagOf(component);
      assertTag(tag);
      const at = question.targets.get(String(target).trim());
      if (at === undefined) {
        throw new Error(
          `Cannot mount <${tag}> in "${target}": name an element of index.html that has an end ` +
            `tag, by "#id", ".class" or "tag"`,
        );
      }
      mounts.push({ tag, at, props });
      return new ServerElement() as never;
    },
  };
}

/** Runs the page's scripts, and renders the page with the app that they have set up. */
export async function renderPage(
  asked: Question,
  runScripts: () => Promise<void>,
): Promise<Answer> {
  question = asked;
  serveBuiltFiles();
  await runScripts();
  if (!session) bootstrap();
  const warnings: string[] = [];
  session!.transfer.isStatic = !!given.plugins?.includes(hydration);
  session!.onUnseenFailure = (words, error) =>
    warnings.push(`${words}: ${(error as Error)?.message ?? error}`);
  const page = await renderInSession(template(), session!);
  const { status = 200, redirect } = session!.request;
  return {
    html: page,
    status,
    redirect,
    warnings,
    hasRouter: !!given.providers?.some((one) => "provide" in one && one.provide === Router),
    hydrates: !!given.plugins?.includes(hydration),
  };
}

/** The page's text is never source code, so `${` and backticks in it mean nothing. */
function template(): unknown {
  const { shell } = question;
  const strings = [""];
  let done = 0;
  for (const { tag, at } of mounts.sort((a, b) => a.at - b.at)) {
    const builtIn = definitionsByTag.get(tag)?.extends;
    const start = builtIn ? `<${builtIn} is="${tag}"` : `<${tag}`;
    strings.push(`${strings.pop()}${shell.slice(done, at)}${start} ${MOUNTED}="${tag}" `);
    strings.push(`></${builtIn ?? tag}>`);
    done = at;
  }
  strings.push(strings.pop() + shell.slice(done));
  if (!isWholePage(shell)) strings[0] = `<html>${strings[0]}`;
  const values = mounts.map(({ props }) => spread(props as Record<string, unknown>));
  return html(asSource(strings), ...values);
}

/** No server has the site yet, so a `fetch` with no host is answered from the build's files. */
function serveBuiltFiles(): void {
  const { baseUrl, folder, base } = question;
  const network: typeof fetch = Reflect.get(fetch, "network") ?? fetch;
  async function fromBuild(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    if (typeof input !== "string" || URL.canParse(input)) return await network(input, init);
    const url = new URL(input, baseUrl);
    if (url.origin !== new URL(baseUrl).origin) return await network(url, init);
    const file = join(folder, decodeURIComponent(url.pathname.slice(base.length)));
    const body = url.pathname.startsWith(base) && isInside(folder, file) &&
      await readFile(file).catch(() => undefined);
    return body ? new Response(new Uint8Array(body)) : new Response(null, { status: 404 });
  }
  globalThis.fetch = Object.assign(fromBuild, { network });
}
