import type { Plugin } from "esbuild";
import type { DefaultTreeAdapterTypes as Tree } from "parse5";
import { attributeOf } from "../../../project/markup.ts";
import type { Page } from "../../../project/page.ts";
import type { Project } from "../../../project/project.ts";
import type { Draft } from "../../../project/output/draft.ts";
import { AppWorker } from "../../../compiler/worker/app_worker.ts";
import { INSIDE, resolveMortise } from "../../../compiler/worker/mortise_inside.ts";
import type { Answer, Question } from "./render_page.ts";

const RENDER_PAGE = `${INSIDE}src/tooling/cli/build/prerender/render_page`;

/** Makes a server build of the page's own scripts. */
export function startRenderer(
  project: Project,
  { entries, base }: Page,
  draft: Draft,
): Promise<AppWorker<Question, Answer>> {
  const imports = entries.filter(({ kind }) => kind === "script")
    .map(({ input }) => `await import(${JSON.stringify(`./${input}`)});`);
  const code = `import { renderPage } from "${RENDER_PAGE}";
    export default (question) => renderPage(question, async () => { ${imports.join("")} });`;
  const plugins = [captureBootstrap(project)];
  return AppWorker.of(code, project, draft, { entries, publicPath: base, plugins });
}

/** Has mod.ts export the worker's `bootstrap`, by whatever name the app imports mod.ts. */
function captureBootstrap(project: Project): Plugin {
  return {
    name: "capture-bootstrap",
    setup(build): void {
      build.onResolve(
        { filter: /^\.\/src\/features\/app\/bootstrap\.[jt]s$/ },
        async ({ importer, kind }) => {
          if (importer !== (await resolveMortise(build, project)).path) return;
          return await build.resolve(RENDER_PAGE, { kind, resolveDir: project.root });
        },
      );
    },
  };
}

/** Where a child would be appended, for the first element that each simple selector matches. */
export function mountTargets(shell: string, elements: Tree.Element[]): Map<string, number> {
  const targets = new Map<string, number>();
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
  return targets;
}
