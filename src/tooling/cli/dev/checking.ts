// `dev --check`: a check after each good build, which nothing waits for.
import { assertChecker } from "../../check/checkers/choose.ts";
import { formatReports } from "../../check/report.ts";
import { mattersToCheck, Rechecker } from "../../check/watch.ts";
import { counted } from "../../project/output/report.ts";
import type { Project } from "../../project/project.ts";
import type { DevSite } from "./site.ts";

export class BackgroundCheck {
  #checker: Rechecker;
  #isDue = true;
  #printed: string | undefined;

  /** `onRead` is told of the scripts that a check has read. */
  constructor(project: Project, site: DevSite, onRead: (files: string[]) => void) {
    assertChecker(project);
    this.#checker = new Rechecker(project, true, ({ reports, files }) => {
      const lines = formatReports(reports, project.root);
      const text = [...lines, `The check found ${counted(lines.length, "error")}.`].join("\n");
      if (text !== this.#printed) (lines.length ? console.error : console.log)(text);
      this.#printed = text;
      site.showReports(lines);
      onRead(files);
    });
  }

  /** Stops a running check, to leave the CPU to the build that these changes start. */
  noteChanges(paths: Set<string>): void {
    if (![...paths].some(mattersToCheck)) return;
    this.#checker.stop();
    this.#isDue = true;
  }

  afterGoodBuild(): void {
    if (this.#isDue) this.#checker.start();
    this.#isDue = false;
  }
}
