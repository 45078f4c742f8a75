import type { Command } from "commander";

export function addDev(program: Command): void {
  program.command("dev")
    .description("Serve index.html, and swap in what you edit.")
    .option("--port <number>", "the port, on loopback");
}
