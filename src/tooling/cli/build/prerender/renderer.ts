import { aheadOfTime } from "../../../ahead/esbuild_plugin.ts";
import { CliError } from "../../../project/errors.ts";
import { warn } from "../../../project/output/report.ts";
import type { Page } from "../../../project/page.ts";
import type { Project } from "../../../project/project.ts";
import type { Draft } from "../../../project/output/draft.ts";
import { AppWorker } from "../../../compiler/worker/app_worker.ts";
import { BUILD, captureBootstrap, scriptRunner, serverImporter } from "../capture/plugin.ts";
import type { Answer, Question } from "./render_page.ts";

/** Makes a server build of the page's own scripts, and of server.ts. */
export async function startRenderer(
  project: Project,
  page: Page,
  draft: Draft,
  isForServer: boolean,
): Promise<AppWorker<Question, Answer>> {
  function start(importServer?: string): Promise<AppWorker<Question, Answer>> {
    const code = `import { renderPage } from "${BUILD}prerender/render_page";
      export default (question) => renderPage(question, ${scriptRunner(page)}, ${importServer});`;
    const { entries, base } = page;
    const plugins = [captureBootstrap(project), aheadOfTime(project, { rendersPages: true })];
    return AppWorker.of(code, project, draft, { entries, publicPath: base, plugins });
  }

  const importServer = serverImporter(project);
  try {
    return await start(importServer);
  } catch (error) {
    if (isForServer || !importServer || !(error instanceof CliError)) throw error;
    // A static site's server.ts may be a program of the user's own, which was never to be bundled.
    const renderer = await start();
    warn(`the pages are prerendered without server.ts: ${error.message}`);
    return renderer;
  }
}
