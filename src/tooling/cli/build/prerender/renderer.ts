import type { Page } from "../../../project/page.ts";
import type { Project } from "../../../project/project.ts";
import type { Draft } from "../../../project/output/draft.ts";
import { AppWorker } from "../../../compiler/worker/app_worker.ts";
import { BUILD, captureBootstrap, scriptRunner } from "../capture/plugin.ts";
import type { Answer, Question } from "./render_page.ts";

/** Makes a server build of the page's own scripts. */
export function startRenderer(
  project: Project,
  page: Page,
  draft: Draft,
): Promise<AppWorker<Question, Answer>> {
  const code = `import { renderPage } from "${BUILD}prerender/render_page";
    export default (question) => renderPage(question, ${scriptRunner(page)});`;
  const plugins = [captureBootstrap(project)];
  return AppWorker.of(code, project, draft, {
    entries: page.entries,
    publicPath: page.base,
    plugins,
  });
}
