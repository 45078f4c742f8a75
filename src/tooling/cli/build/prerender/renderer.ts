import { aheadOfTime } from "../../../ahead/esbuild_plugin.ts";
import type { Page } from "../../../project/page.ts";
import type { Project } from "../../../project/project.ts";
import type { Draft } from "../../../project/output/draft.ts";
import { AppWorker } from "../../../compiler/worker/app_worker.ts";
import { BUILD, captureBootstrap, scriptRunner, serverImporter } from "../capture/plugin.ts";
import type { Answer, Question } from "./render_page.ts";

/** Makes a server build of the page's own scripts, and of server.ts. */
export function startRenderer(
  project: Project,
  page: Page,
  draft: Draft,
): Promise<AppWorker<Question, Answer>> {
  const code = `import { renderPage } from "${BUILD}prerender/render_page";
    export default (question) =>
      renderPage(question, ${scriptRunner(page)}, ${serverImporter(project)});`;
  const { entries, base } = page;
  const plugins = [captureBootstrap(project), aheadOfTime(project, { rendersPages: true })];
  return AppWorker.of(code, project, draft, { entries, publicPath: base, plugins });
}
