import type { Command } from "commander";

export function addGenerate(program: Command): void {
  program.command("generate")
    .description("Add a component, with its style sheet and its test.")
    .argument("<tag>", "the component's tag, such as user-card");
}
