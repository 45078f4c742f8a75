import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_PORT } from "../dev/listen.ts";
import { openProject } from "../../project/project.ts";

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}

export function addDev(program: Command): void {
  program.command("dev")
    .description("Serve index.html, and swap in what you edit.")
    .argument("[dir]", "the project's folder", ".")
    .option(
      "--port <number>",
      `the port, on loopback (default: the first free one from ${DEFAULT_PORT})`,
      parsePort,
    )
    .action(async (dir: string, { port }: { port?: number }) => {
      const { serve } = await import("../dev/serve.ts");
      await serve(openProject(dir), port);
    });
}
