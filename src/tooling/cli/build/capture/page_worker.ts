import { aheadOfTime } from "../../../ahead/esbuild_plugin.ts";
import type { Page } from "../../../project/page.ts";
import type { Project } from "../../../project/project.ts";
import type { Draft } from "../../../project/output/draft.ts";
import { AppWorker } from "../../../compiler/worker/app_worker.ts";
import { captureBootstrap } from "./plugin.ts";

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
