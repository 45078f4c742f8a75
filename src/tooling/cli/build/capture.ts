// Bundles the page's scripts to run without a browser, with server/entry/page_scripts.ts. The
// prerenderer, the server's build and `dev` share this.
import { join } from "node:path";
import type { Plugin } from "esbuild";
import type { PageShell } from "../../../server/entry/page_scripts.ts";
import { aheadOfTime } from "../../ahead/esbuild_plugin.ts";
import { AppWorker } from "../../compiler/worker/app_worker.ts";
import { INSIDE, resolveMortise } from "../../compiler/worker/mortise_inside.ts";
import { SERVER } from "../../project/layout.ts";
import { attributeOf, elementsIn } from "../../project/markup.ts";
import type { Draft } from "../../project/output/draft.ts";
import { isFile, type Page } from "../../project/page.ts";
import { loadPeer } from "../../project/peers.ts";
import type { Project } from "../../project/project.ts";

/** The prefix by which generated code imports from src/server/ in the app's own Mortise. */
export const SERVER_SOURCE = `${INSIDE}src/server/`;

/** The code of a function that runs the page's own scripts, in order. */
export function scriptRunner({ entries }: Page): string {
  const imports = entries.filter(({ kind }) => kind === "script")
    .map(({ input }) => `await import(${JSON.stringify(`./${input}`)});`);
  return `async () => { ${imports.join("")} }`;
}

/** The code of a function that imports server.ts, if the project has one. */
export function serverImporter({ root }: Project): string | undefined {
  return isFile(join(root, SERVER)) ? `() => import("./${SERVER}")` : undefined;
}

/** Has mod.ts export the stand-in for `bootstrap`, by whatever name the app imports mod.ts. */
export function captureBootstrap(project: Project): Plugin {
  return {
    name: "capture-bootstrap",
    setup(build): void {
      build.onResolve(
        { filter: /^\.\/src\/features\/app\/bootstrap\.[jt]s$/ },
        async ({ importer, kind }) => {
          if (importer !== (await resolveMortise(build, project)).path) return;
          const standIn = `${SERVER_SOURCE}entry/page_scripts`;
          return await build.resolve(standIn, { kind, resolveDir: project.root });
        },
      );
    },
  };
}

/** A worker for `code`, a module that runs the page's own scripts as a server would. */
export function pageWorker<Question, Answer>(
  code: string,
  project: Project,
  { entries, base }: Page,
  draft: Draft,
): Promise<AppWorker<Question, Answer>> {
  const plugins = [captureBootstrap(project), aheadOfTime(project, { rendersPages: true })];
  return AppWorker.of(code, project, draft, { entries, publicPath: base, plugins });
}

/** Finds the places in the built index.html that an app can be mounted in. */
export async function readShell(shell: string, project: Project): Promise<PageShell> {
  const { parse } = await loadPeer("parse5", project);
  const elements = elementsIn(parse(shell, { sourceCodeLocationInfo: true }));
  const targets = new Map<string, number>();
  // In reverse, so that the first element that a selector matches wins.
  for (const element of elements.toReversed()) {
    const { tagName, sourceCodeLocation } = element;
    const at = sourceCodeLocation?.endTag?.startOffset ?? (tagName === "body" ? shell.length : -1);
    const id = attributeOf(element, "id");
    const classes = attributeOf(element, "class")?.match(/\S+/g) ?? [];
    for (const part of ["", ...id ? [`#${id}`] : [], ...classes.map((name) => `.${name}`)]) {
      for (const selector of [tagName + part, part].filter(Boolean)) {
        if (at < 0) targets.delete(selector);
        else targets.set(selector, at);
      }
    }
  }
  return { shell, targets: [...targets] };
}
