import { type Command, Option } from "commander";

export function addInit(program: Command): void {
  program.command("init")
    .description("Start a project, with a component, a service and a test.")
    .argument("[dir]", "the project's folder")
    .addOption(new Option("--template <name>", "what to start").choices(["app", "library"]))
    .addOption(new Option("--runtime <name>", "what runs it").choices(["deno", "node"]))
    .option("-y, --yes", "ask nothing, and take the defaults");
}
