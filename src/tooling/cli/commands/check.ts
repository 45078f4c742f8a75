import { type Command, CommanderError } from "commander";
import { openProject } from "../../project/project.ts";

export function addCheck(program: Command): void {
  program.command("check")
    .description("Check the project's types, and with them its templates and index.html.")
    .argument("[dir]", "the project's folder", ".")
    .option("-w, --watch", "check again after each change")
    .action(async (dir: string, { watch }: { watch?: boolean }) => {
      const { checkOnce, checkOnChange } = await import("../check/check.ts");
      const project = openProject(dir);
      if (watch) checkOnChange(project);
      else if (!await checkOnce(project)) throw new CommanderError(1, "mortise.check", "");
    });
}
